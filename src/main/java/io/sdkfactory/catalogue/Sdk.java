package io.sdkfactory.catalogue;

import io.sdkfactory.engine.Caches;
import io.sdkfactory.engine.check.TestReport;
import io.sdkfactory.engine.spec.Lock;
import io.sdkfactory.engine.spec.Spec;
import io.sdkfactory.platform.blobs.Blob;
import io.soabase.recordbuilder.core.RecordBuilder;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One published result. Its files never change, though they can be signed again.
 *
 * @param keyFingerprint the key that signed its files
 * @param caches the least trusted caches that it was built from
 * @param installedSize the bytes of its unpacked payload
 * @param architecture its compiler's target, such as aarch64
 */
@RecordBuilder
public record Sdk(
    String id,
    String buildId,
    Instant createdAt,
    String engine,
    Spec spec,
    Lock lock,
    TestReport tests,
    long installedSize,
    Caches.Tier caches,
    String keyFingerprint,
    List<SdkFile> files,
    @Nullable String architecture)
    implements SdkBuilder.With {

  /** Returns the distro's code name or version, such as scarthgap or bookworm, if it is known. */
  public @Nullable String release() {
    return SdkTraits.releaseOf(this);
  }

  public SdkFile installer() {
    return files.stream()
        .filter(file -> file.role() == FileRole.INSTALLER)
        .findFirst()
        .orElseThrow();
  }

  /** Returns the content of one of its files or signatures. */
  public Optional<Blob> download(String name) {
    return files.stream()
        .flatMap(
            file ->
                Stream.of(
                    Map.entry(file.name(), file.content()),
                    Map.entry(file.signatureName(), file.signature())))
        .filter(named -> named.getKey().equals(name))
        .map(Map.Entry::getValue)
        .findFirst();
  }
}
