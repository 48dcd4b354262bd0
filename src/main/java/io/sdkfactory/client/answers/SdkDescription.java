package io.sdkfactory.client.answers;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.sdkfactory.core.wire.PackageMatch;
import io.sdkfactory.core.wire.Reproduction;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** All that commands show or compare of an SDK. Installing needs only its {@link SdkEssentials}. */
public record SdkDescription(
    String id,
    String project,
    String machine,
    String distro,
    @Nullable String image,
    String kind,
    String host,
    @Nullable String architecture,
    @Nullable String release,
    ObjectNode spec,
    String specDigest,
    ObjectNode lock,
    Tests tests,
    String keyFingerprint,
    boolean keyRevoked,
    String createdAt,
    List<SdkFile> files,
    List<Reproduction> reproductions,
    @Nullable Container container,
    @Nullable String packageFeed,
    @Nullable List<String> channels,
    @Nullable List<PackageMatch> matches) {
  public SdkDescription {
    spec = requireNonNullElse(spec, JsonNodeFactory.instance.objectNode());
    lock = requireNonNullElse(lock, JsonNodeFactory.instance.objectNode());
    tests = requireNonNullElse(tests, new Tests("", null, null, List.of()));
  }

  /** What the test step found. */
  public record Tests(
      String status, @Nullable String compiler, @Nullable String libc, List<String> waived) {}

  /** Its container image. */
  public record Container(String reference) {}
}
