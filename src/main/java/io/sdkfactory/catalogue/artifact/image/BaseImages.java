package io.sdkfactory.catalogue.artifact.image;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.cloud.tools.jib.api.CacheDirectoryCreationException;
import com.google.cloud.tools.jib.api.Containerizer;
import com.google.cloud.tools.jib.api.ImageReference;
import com.google.cloud.tools.jib.api.InvalidImageReferenceException;
import com.google.cloud.tools.jib.api.Jib;
import com.google.cloud.tools.jib.api.JibContainer;
import com.google.cloud.tools.jib.api.JibContainerBuilder;
import com.google.cloud.tools.jib.api.RegistryException;
import com.google.cloud.tools.jib.api.RegistryImage;
import com.google.cloud.tools.jib.api.TarImage;
import com.google.cloud.tools.jib.api.buildplan.ImageFormat;
import com.google.cloud.tools.jib.api.buildplan.Platform;
import com.google.cloud.tools.jib.frontend.CredentialRetrieverFactory;
import io.sdkfactory.core.Digest;
import io.sdkfactory.core.Json;
import io.sdkfactory.core.Trees;
import io.sdkfactory.engine.BuildStopped;
import io.sdkfactory.engine.sandbox.Sandbox;
import io.sdkfactory.engine.sandbox.SandboxFault;
import io.sdkfactory.engine.spec.CanonicalJson;
import io.sdkfactory.platform.DataFolder;
import io.sdkfactory.platform.blobs.Blob;
import io.sdkfactory.platform.blobs.Blobs;
import io.sdkfactory.platform.settings.Settings;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import lombok.RequiredArgsConstructor;
import org.apache.commons.compress.archivers.ArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.io.input.CloseShieldInputStream;

/** Has Jib bring the operator's base image into the store, once for each of its digests. */
@Singleton
@RequiredArgsConstructor
final class BaseImages {
  private static final String OCI_BLOBS = "blobs/sha256/";

  private final Sandbox sandbox;
  private final Blobs store;
  private final DataFolder data;
  private final Settings settings;

  /** Returns the present digest of the base image. */
  Digest digest() {
    return sandbox.resolveImage(settings.sandbox().sdkBaseImage());
  }

  /**
   * Stores the base image, unless it is stored. The scratch folder needs room for a few copies of
   * it.
   */
  synchronized BaseImage load(Digest image, String host, Path scratch) throws IOException {
    Path record = data.folder("base-images").resolve(image + "." + host + ".json");
    Optional<BaseImage> known = stillStored(record);
    if (known.isPresent()) {
      return known.get();
    }
    Path folder = Files.createTempDirectory(scratch, "base");
    try {
      BaseImage base = store(convert(image, host, folder), folder.resolve("oci.tar"));
      Path draft = Files.writeString(data.newDraft(), CanonicalJson.write(base));
      Files.move(draft, record, StandardCopyOption.ATOMIC_MOVE);
      return base;
    } finally {
      Trees.delete(folder);
    }
  }

  private Optional<BaseImage> stillStored(Path record) throws IOException {
    if (!Files.exists(record)) {
      return Optional.empty();
    }
    BaseImage base = CanonicalJson.read(Files.readString(record), BaseImage.class);
    for (ImageLayer layer : base.layers()) {
      if (!store.keep(layer.stored())) {
        return Optional.empty();
      }
    }
    return Optional.of(base);
  }

  private JibContainer convert(Digest image, String host, Path folder) throws IOException {
    try {
      return source(image, folder.resolve("saved.tar"))
          .setPlatforms(Set.of(new Platform(host.equals("aarch64") ? "arm64" : "amd64", "linux")))
          .setFormat(ImageFormat.OCI)
          .containerize(
              Containerizer.to(TarImage.at(folder.resolve("oci.tar")).named("base"))
                  .setBaseImageLayersCache(folder.resolve("cache"))
                  .setApplicationLayersCache(folder.resolve("cache")));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new BuildStopped();
    } catch (RegistryException
        | CacheDirectoryCreationException
        | ExecutionException
        | InvalidImageReferenceException e) {
      throw new SandboxFault(
          "Cannot read the base image " + settings.sandbox().sdkBaseImage() + ": " + e.getMessage(),
          "Check SDK_FACTORY_SANDBOX_SDK_BASE_IMAGE, and that the service can pull it.");
    }
  }

  private JibContainerBuilder source(Digest image, Path saved)
      throws InvalidImageReferenceException {
    if (sandbox.saveImage(image, saved)) {
      return Jib.from(TarImage.at(saved));
    }
    ImageReference reference = ImageReference.parse(settings.sandbox().sdkBaseImage());
    return Jib.from(
        RegistryImage.named(reference)
            .addCredentialRetriever(
                CredentialRetrieverFactory.forImage(reference, event -> {}).dockerConfig()));
  }

  private BaseImage store(JibContainer image, Path layout) throws IOException {
    Map<String, Blob> blobs = new HashMap<>();
    try (TarArchiveInputStream tar = new TarArchiveInputStream(Files.newInputStream(layout))) {
      for (ArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
        if (entry.getName().startsWith(OCI_BLOBS)) {
          Blob blob = store.put(CloseShieldInputStream.wrap(tar));
          blobs.put("sha256:" + blob.digest(), blob);
        }
      }
    }
    JsonNode manifest = read(blobs, image.getDigest().toString());
    JsonNode config = read(blobs, image.getImageId().toString());
    List<ImageLayer> layers = new ArrayList<>();
    for (JsonNode layer : manifest.path("layers")) {
      String unpacked = config.at("/rootfs/diff_ids/" + layers.size()).asText();
      layers.add(
          new ImageLayer(
              find(blobs, layer.path("digest").asText()),
              new Digest(unpacked.replace("sha256:", "")),
              "base"));
    }
    Map<String, String> environment = new HashMap<>();
    for (JsonNode variable : config.at("/config/Env")) {
      String[] nameAndValue = variable.asText().split("=", 2);
      environment.put(nameAndValue[0], nameAndValue[1]);
    }
    return new BaseImage(
        config.path("architecture").asText(),
        environment,
        config.at("/config/Cmd").valueStream().map(JsonNode::asText).toList(),
        config.at("/config/User").asText(""),
        layers);
  }

  private JsonNode read(Map<String, Blob> blobs, String digest) throws IOException {
    return Json.MAPPER.readTree(store.readWhole(find(blobs, digest)));
  }

  private static Blob find(Map<String, Blob> blobs, String digest) throws IOException {
    return Optional.ofNullable(blobs.get(digest))
        .orElseThrow(() -> new IOException("Jib left " + digest + " out of the base image"));
  }
}
