package io.sdkfactory.catalogue.artifact.image;

import com.google.cloud.tools.jib.api.DescriptorDigest;
import com.google.cloud.tools.jib.blob.BlobDescriptor;
import com.google.cloud.tools.jib.image.Image;
import com.google.cloud.tools.jib.image.ReferenceLayer;
import com.google.cloud.tools.jib.image.json.HistoryEntry;
import com.google.cloud.tools.jib.image.json.ImageToJsonTranslator;
import com.google.cloud.tools.jib.image.json.OciManifestTemplate;
import com.google.cloud.tools.jib.json.JsonTemplateMapper;
import io.sdkfactory.core.Digest;
import io.sdkfactory.engine.Assignment;
import io.sdkfactory.engine.check.ImageTrial;
import io.sdkfactory.engine.check.InstalledSdk;
import io.sdkfactory.platform.blobs.Blob;
import io.sdkfactory.platform.blobs.Blobs;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.lang3.function.Failable;

/**
 * Makes an installer into an OCI image. It holds no time and no id, so equal SDKs give one image.
 */
@Singleton
public record ImageAssembler(BaseImages bases, ImageTrial trial, TreeLayers tree, Blobs store) {

  /**
   * An image that is in the store, and not yet signed.
   *
   * @param files by their names in {@link ImageFiles}
   */
  public record Assembled(Blob manifest, Digest base, Map<String, Blob> files) {}

  /** Throws if there is no base, which is better known before a long build. */
  public void requireBase() {
    bases.digest();
  }

  /**
   * Assembles the image of an installer in the product folder. It throws unless the SDK works on
   * the base image.
   */
  public Assembled assemble(Assignment work, Path installer, List<String> waived)
      throws IOException {
    Digest baseDigest = bases.digest();
    BaseImage base = bases.load(baseDigest, work.architecture(), work.workspace().scratch());
    InstalledSdk sdk =
        trial.installAndCheck(work, installer, baseDigest, base.environment(), waived);
    work.log().accept("Packing the container image's layers");
    List<ImageLayer> layers = new ArrayList<>(base.layers());
    layers.addAll(tree.of(sdk, work::throwIfStopped));

    ImageToJsonTranslator json = new ImageToJsonTranslator(describe(base, layers, sdk));
    Blob config = store.put(JsonTemplateMapper.toByteArray(json.getContainerConfiguration()));
    Blob manifest =
        store.put(
            JsonTemplateMapper.toByteArray(
                json.getManifestTemplate(OciManifestTemplate.class, descriptorOf(config))));
    Map<String, Blob> files = new HashMap<>();
    layers.forEach(layer -> files.put(ImageFiles.blob(layer.stored().digest()), layer.stored()));
    files.put(ImageFiles.blob(config.digest()), config);
    files.put(ImageFiles.manifest(manifest.digest()), manifest);
    files.put(ImageFiles.MANIFEST, manifest);
    return new Assembled(manifest, baseDigest, files);
  }

  private static Image describe(BaseImage base, List<ImageLayer> layers, InstalledSdk sdk) {
    Image.Builder image =
        Image.builder(OciManifestTemplate.class)
            .setCreated(Instant.EPOCH)
            .setArchitecture(base.architecture())
            .setOs("linux")
            .setUser(base.user().isEmpty() ? null : base.user())
            .setProgramArguments(base.command().isEmpty() ? List.of("/bin/bash") : base.command())
            .addEnvironment(new TreeMap<>(sdk.environment()));
    for (ImageLayer layer : layers) {
      image.addLayer(new ReferenceLayer(descriptorOf(layer.stored()), jibs(layer.unpacked())));
      image.addHistory(
          HistoryEntry.builder()
              .setCreationTimestamp(Instant.EPOCH)
              .setCreatedBy("SDK Factory: " + layer.holds())
              .build());
    }
    return image.build();
  }

  private static BlobDescriptor descriptorOf(Blob blob) {
    return new BlobDescriptor(blob.size(), jibs(blob.digest()));
  }

  private static DescriptorDigest jibs(Digest digest) {
    return Failable.apply(DescriptorDigest::fromHash, digest.hex());
  }
}
