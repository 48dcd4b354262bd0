package io.sdkfactory.http.api;

import io.sdkfactory.catalogue.FileRole;
import io.sdkfactory.catalogue.Sdk;
import io.sdkfactory.catalogue.SdkFile;
import io.sdkfactory.core.Digest;
import io.sdkfactory.core.wire.PackageMatch;
import io.sdkfactory.core.wire.Reproduction;
import io.sdkfactory.engine.check.TestReport;
import io.sdkfactory.engine.spec.Kind;
import io.sdkfactory.engine.spec.Lock;
import io.sdkfactory.engine.spec.Selection;
import io.sdkfactory.engine.spec.Spec;
import io.sdkfactory.platform.blobs.Blob;
import java.net.URI;
import java.time.Instant;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** An SDK on the wire. */
@Schema(name = "Sdk")
record SdkView(
    String id,
    String engine,
    String project,
    @Nullable String template,
    String machine,
    String distro,
    @Nullable String image,
    Kind kind,
    String host,
    @Nullable String architecture,
    @Nullable String release,
    Spec spec,
    Digest specDigest,
    Digest inputDigest,
    Lock lock,
    TestReport tests,
    long installedSize,
    String keyFingerprint,
    boolean keyRevoked,
    String buildId,
    Instant createdAt,
    List<FileView> files,
    List<Reproduction> reproductions,
    @Nullable ContainerView container,
    @Nullable URI packageFeed,
    List<String> channels,
    List<PackageMatch> matches) {

  /** Its container image. The digest has {@code sha256:} before it, as OCI writes one. */
  @Schema(name = "Container")
  record ContainerView(String reference, String digest) {}

  @Schema(name = "SdkFile")
  record FileView(
      String name, FileRole role, long size, Digest sha256, URI url, URI signatureUrl) {}

  static SdkView of(
      Sdk sdk,
      List<Reproduction> reproductions,
      @Nullable Blob manifest,
      boolean hasFeed,
      boolean keyRevoked,
      List<String> channels,
      List<PackageMatch> matches,
      Links links) {
    Spec spec = sdk.spec();
    Selection selection = spec.selection(sdk.lock());
    return new SdkView(
        sdk.id(),
        sdk.engine(),
        spec.project(),
        spec.template(),
        selection.machine(),
        selection.distro(),
        selection.image(),
        spec.kind(),
        spec.host(),
        sdk.architecture(),
        sdk.release(),
        spec.withSecretsMasked(),
        spec.digest(),
        spec.inputDigest(sdk.lock()),
        sdk.lock(),
        sdk.tests(),
        sdk.installedSize(),
        sdk.keyFingerprint(),
        keyRevoked,
        sdk.buildId(),
        sdk.createdAt(),
        sdk.files().stream().map(file -> fileOf(sdk, file, links)).toList(),
        reproductions,
        manifest == null
            ? null
            : new ContainerView(
                links.image(spec.project(), sdk.id()), "sha256:" + manifest.digest()),
        hasFeed ? links.packageFeed(sdk.id()) : null,
        channels,
        matches);
  }

  private static FileView fileOf(Sdk sdk, SdkFile file, Links links) {
    return new FileView(
        file.name(),
        file.role(),
        file.content().size(),
        file.content().digest(),
        links.file(sdk.id(), file.name()),
        links.file(sdk.id(), file.signatureName()));
  }
}
