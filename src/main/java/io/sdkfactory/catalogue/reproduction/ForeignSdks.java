package io.sdkfactory.catalogue.reproduction;

import io.sdkfactory.core.Digest;
import io.sdkfactory.core.installer.FileListing;
import io.sdkfactory.engine.Caches;
import io.sdkfactory.engine.spec.Documents;
import io.sdkfactory.engine.spec.Fields;
import io.sdkfactory.engine.spec.InvalidDocumentException;
import io.sdkfactory.engine.spec.Lock;
import io.sdkfactory.engine.spec.Spec;
import io.sdkfactory.engine.spec.SpecParser;
import io.sdkfactory.platform.blobs.Blobs;
import jakarta.inject.Singleton;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import java.util.UUID;

/** Reads what a requester says of another installation's SDK. */
@Singleton
public record ForeignSdks(SpecParser specs, Blobs store) {

  /**
   * Another installation's SDK as a requester describes it. The spec holds the SDK's whole lock.
   */
  public record Description(Spec spec, String installerName, Digest sha256) {}

  public Description read(byte[] document) {
    return Documents.read(document, this::describe)
        .orElseThrow(() -> new InvalidDocumentException("spec", "needs the SDK's whole lock"));
  }

  private Optional<Description> describe(Fields fields) {
    fields.require("spec", "sha256");
    String name = fields.requiredProse("installerName");
    Optional<Digest> digest = fields.parsed("sha256", Digest::new);
    return fields
        .spec("spec", specs)
        .filter(spec -> spec.pins().builderImage() != null)
        .flatMap(spec -> digest.map(sha256 -> new Description(spec, name, sha256)));
  }

  /** Stores the listing of an SDK's files, and returns the SDK as an original to compare with. */
  public Original keep(Description sdk, byte[] listing) throws IOException {
    try (InputStream content = new ByteArrayInputStream(listing)) {
      FileListing.read(content);
    } catch (IOException e) {
      throw new InvalidDocumentException(
          "files", "is not a listing in JSON and gzip: " + e.getMessage());
    }
    Lock lock = sdk.spec().pins();
    return new Original(
        UUID.randomUUID().toString(),
        false,
        sdk.spec().withLock(null),
        lock,
        Caches.Tier.PROJECT,
        sdk.installerName(),
        sdk.sha256(),
        store.put(listing));
  }
}
