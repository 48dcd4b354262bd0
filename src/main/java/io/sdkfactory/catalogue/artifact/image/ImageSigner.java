package io.sdkfactory.catalogue.artifact.image;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sdkfactory.catalogue.Sdk;
import io.sdkfactory.catalogue.SignedArtifact;
import io.sdkfactory.catalogue.artifact.ArtifactKind;
import io.sdkfactory.catalogue.artifact.Artifacts;
import io.sdkfactory.core.Digest;
import io.sdkfactory.core.verify.ImageStatement;
import io.sdkfactory.core.verify.Statements;
import io.sdkfactory.engine.PublicUrl;
import io.sdkfactory.engine.spec.CanonicalJson;
import io.sdkfactory.platform.blobs.Blob;
import io.sdkfactory.platform.blobs.Blobs;
import io.sdkfactory.platform.signing.Envelope;
import io.sdkfactory.platform.signing.SigningKey;
import jakarta.inject.Singleton;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.URI;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Signs an image for cosign and for our client, and writes its provenance. */
@Singleton
public record ImageSigner(Blobs store, Artifacts artifacts, PublicUrl publicUrl)
    implements SignedArtifact {
  public static final String MANIFEST_TYPE = "application/vnd.oci.image.manifest.v1+json";

  private static final String SLSA = "https://slsa.dev/provenance/v1";
  private static final String COSIGN_SIGNATURE = "dev.cosignproject.cosign/signature";

  /**
   * Signs an image, and returns every file to attach to the SDK: the image, signatures and
   * provenance.
   */
  public Map<String, Blob> sign(
      Sdk sdk, ImageAssembler.Assembled image, String buildId, SigningKey key) throws IOException {
    Map<String, Blob> files = new HashMap<>(image.files());
    files.putAll(signatures(sdk, image.manifest().digest(), provenance(sdk, image, buildId), key));
    return files;
  }

  @Override
  public ArtifactKind kind() {
    return ArtifactKind.IMAGE;
  }

  @Override
  public Map<String, Blob> signAgain(Sdk sdk, SigningKey key) throws IOException {
    Optional<Blob> manifest = artifacts.file(ArtifactKind.IMAGE, sdk.id(), ImageFiles.MANIFEST);
    if (manifest.isEmpty()) {
      return Map.of();
    }
    Blob envelope =
        artifacts.file(ArtifactKind.IMAGE, sdk.id(), ImageFiles.PROVENANCE).orElseThrow();
    byte[] provenance = Envelope.payloadOf(store.readWhole(envelope));
    return signatures(sdk, manifest.get().digest(), provenance, key);
  }

  private Map<String, Blob> signatures(Sdk sdk, Digest image, byte[] provenance, SigningKey key)
      throws IOException {
    Map<String, Blob> files = new HashMap<>();
    byte[] statement =
        Statements.write(
            ImageStatement.STATEMENT,
            new ImageStatement(sdk.installer().content().digest(), image));
    files.put(ImageFiles.STATEMENT, store.put(statement));
    files.put(
        ImageFiles.STATEMENT + ".asc",
        store.put(key.signStatement(new ByteArrayInputStream(statement))));

    byte[] claim =
        json(
            Map.of(
                "critical",
                Map.of(
                    "type", "cosign container image signature",
                    "identity", Map.of("docker-reference", repositoryOf(sdk)),
                    "image", Map.of("docker-manifest-digest", "sha256:" + image))));
    files.putAll(
        underTag(
            "sha256-" + image + ".sig",
            "application/vnd.dev.cosign.simplesigning.v1+json",
            store.put(claim),
            Map.of(COSIGN_SIGNATURE, key.signBare(claim))));

    Blob envelope = store.put(json(key.seal("application/vnd.in-toto+json", provenance)));
    files.put(ImageFiles.PROVENANCE, envelope);
    files.putAll(
        underTag(
            "sha256-" + image + ".att",
            "application/vnd.dsse.envelope.v1+json",
            envelope,
            Map.of(COSIGN_SIGNATURE, "", "predicateType", SLSA)));
    return files;
  }

  /**
   * Stores a signature or an attestation as cosign expects it: as the only layer of a tagged image.
   */
  private Map<String, Blob> underTag(
      String tag, String type, Blob content, Map<String, String> annotations) throws IOException {
    Map<String, Object> layers =
        Map.of("type", "layers", "diff_ids", List.of("sha256:" + content.digest()));
    Blob config = store.put(json(Map.of("architecture", "", "os", "", "rootfs", layers)));
    Map<String, Object> layer = new HashMap<>(descriptor(type, content));
    layer.put("annotations", annotations);
    Blob manifest =
        store.put(
            json(
                Map.of(
                    "schemaVersion",
                    2,
                    "mediaType",
                    MANIFEST_TYPE,
                    "config",
                    descriptor("application/vnd.oci.image.config.v1+json", config),
                    "layers",
                    List.of(layer))));
    return Map.of(
        ImageFiles.blob(content.digest()), content,
        ImageFiles.blob(config.digest()), config,
        ImageFiles.manifest(manifest.digest()), manifest,
        ImageFiles.manifest(tag), manifest);
  }

  private byte[] provenance(Sdk sdk, ImageAssembler.Assembled image, String buildId) {
    String api = publicUrl.orLocal() + "/api/v1/";
    Map<String, Object> definition =
        Map.of(
            "buildType", "urn:sdk-factory:build-type:container:v1",
            "externalParameters",
                Map.of("sdk", api + "sdks/" + sdk.id(), "spec", sdk.spec().withSecretsMasked()),
            "resolvedDependencies",
                List.of(
                    resource(sdk.installer().name(), sdk.installer().content().digest()),
                    resource("base-image", image.base())));
    Map<String, Object> details =
        Map.of(
            "builder", Map.of("id", publicUrl.orLocal()),
            "metadata", Map.of("invocationId", api + "builds/" + buildId));
    return json(
        Map.of(
            "_type",
            "https://in-toto.io/Statement/v1",
            "subject",
            List.of(resource(repositoryOf(sdk), image.manifest().digest())),
            "predicateType",
            SLSA,
            "predicate",
            Map.of("buildDefinition", definition, "runDetails", details)));
  }

  private String repositoryOf(Sdk sdk) {
    return ImageNames.repository(URI.create(publicUrl.orLocal()), sdk.spec().project());
  }

  private static Map<String, Object> resource(String name, Digest digest) {
    return Map.of("name", name, "digest", Map.of("sha256", digest));
  }

  private static Map<String, Object> descriptor(String type, Blob blob) {
    return Map.of("mediaType", type, "size", blob.size(), "digest", "sha256:" + blob.digest());
  }

  private static byte[] json(Object value) {
    return CanonicalJson.write(value).getBytes(UTF_8);
  }
}
