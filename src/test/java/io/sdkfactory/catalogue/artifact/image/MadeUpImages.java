package io.sdkfactory.catalogue.artifact.image;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sdkfactory.catalogue.Sdk;
import io.sdkfactory.catalogue.artifact.ArtifactKind;
import io.sdkfactory.catalogue.artifact.Artifacts;
import io.sdkfactory.platform.blobs.Blob;
import io.sdkfactory.platform.blobs.Blobs;
import io.sdkfactory.platform.signing.Keys;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.util.Map;

/** Gives an SDK a really signed image whose one layer is its id, for tests of how it is served. */
@Singleton
public class MadeUpImages {
  @Inject Blobs store;
  @Inject ImageSigner signer;
  @Inject Artifacts artifacts;
  @Inject Keys keys;

  /** Gives the image's digest. */
  public String attachTo(Sdk sdk) throws IOException {
    Blob layer = store.put(sdk.id().getBytes(UTF_8));
    Blob manifest =
        store.put(
            ("{\"layers\":[{\"digest\":\"sha256:" + layer.digest() + "\"}]}").getBytes(UTF_8));
    Map<String, Blob> files =
        Map.of(
            ImageFiles.MANIFEST,
            manifest,
            ImageFiles.manifest(manifest.digest()),
            manifest,
            ImageFiles.blob(layer.digest()),
            layer);
    ImageAssembler.Assembled image = new ImageAssembler.Assembled(manifest, layer.digest(), files);
    artifacts.add(
        ArtifactKind.IMAGE, sdk.id(), signer.sign(sdk, image, sdk.buildId(), keys.current()));
    return "sha256:" + manifest.digest();
  }
}
