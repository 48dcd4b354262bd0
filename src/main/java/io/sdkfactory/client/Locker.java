package io.sdkfactory.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sdkfactory.core.Digest;
import io.sdkfactory.core.verify.ChannelPointer;
import io.sdkfactory.core.verify.Fingerprint;
import io.sdkfactory.core.verify.ImageStatement;
import io.sdkfactory.core.verify.Rejection;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Makes lock files from what the service has signed. */
public record Locker(Service service, Trust trust) {

  public LockFile lockOf(ChannelPointer pointer) throws IOException, Rejection {
    RemoteSdk sdk = RemoteSdk.fetch(service, pointer.sdkId()).requireInstaller(pointer.sha256());
    return new LockFile(
        pointer.channel(),
        pointer.sequence(),
        sdk.specDigest(),
        sdk.id(),
        pointer.sha256(),
        signerOf(sdk),
        pointer.image(),
        null,
        null,
        null);
  }

  public LockFile lockOf(RemoteSdk sdk, @Nullable String specFile) throws IOException, Rejection {
    return new LockFile(
        null,
        0,
        sdk.specDigest(),
        sdk.id(),
        sdk.installer().sha256(),
        signerOf(sdk),
        imageOf(sdk),
        specFile,
        null,
        null);
  }

  /** The signing key goes into the lock file only if a pinned key vouches for it. */
  private Fingerprint signerOf(RemoteSdk sdk) throws IOException, Rejection {
    RemoteSdk.File sums = sdk.first("checksums");
    byte[] listed = service.bytes(sdk.pathOf(sums.name()));
    byte[] signature = service.bytes(sdk.pathOf(sums.signatureName()));
    Fingerprint key = trust.verify(new ByteArrayInputStream(listed), signature).key();
    if (!new String(listed, UTF_8).startsWith(sdk.installer().sha256() + "  ")) {
      throw new Rejection(
          Rejection.Reason.WRONG_DIGEST,
          "The signed checksums of SDK " + sdk.id() + " name another installer.");
    }
    return key;
  }

  private @Nullable Digest imageOf(RemoteSdk sdk) throws IOException, Rejection {
    if (sdk.description().container() == null) {
      return null;
    }
    String path = Service.path("sdks", sdk.id(), "container", "image.json");
    ImageStatement statement =
        trust.readStatement(
            ImageStatement.STATEMENT,
            service.bytes(path),
            service.bytes(path + ".asc"),
            ImageStatement.class);
    if (!statement.installer().equals(sdk.installer().sha256())) {
      throw new Rejection(
          Rejection.Reason.WRONG_DIGEST,
          "The image of SDK " + sdk.id() + " was made from another installer.");
    }
    return statement.image();
  }
}
