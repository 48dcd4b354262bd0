package io.sdkfactory.http.web;

import io.sdkfactory.catalogue.Sdk;
import io.sdkfactory.catalogue.artifact.ArtifactKind;
import io.sdkfactory.catalogue.artifact.Artifacts;
import io.sdkfactory.catalogue.artifact.image.ImageFiles;
import io.sdkfactory.engine.spec.Extensible;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the steps from a page to a running program need to know.
 *
 * @param channel the channel that the steps follow; if null, they name the SDK itself
 */
public record FirstProgram(Sdk sdk, @Nullable String channel, boolean hasImage) {
  private static final Map<String, String> QEMU_NAMES =
      Map.of(
          "i586", "i386",
          "i686", "i386",
          "powerpc", "ppc",
          "powerpc64", "ppc64",
          "powerpc64le", "ppc64le");

  static FirstProgram of(Sdk sdk, @Nullable String channel, Artifacts artifacts) {
    boolean hasImage =
        artifacts.file(ArtifactKind.IMAGE, sdk.id(), ImageFiles.MANIFEST).isPresent();
    return new FirstProgram(sdk, channel, hasImage);
  }

  /** Returns the client's options that choose the SDK. */
  public String choice() {
    return channel == null ? "--sdk " + sdk.id() : "--channel " + channel;
  }

  /** Returns the image's name, after the registry's. */
  public String image() {
    return sdk.spec().project() + (channel == null ? "/sdk:" + sdk.id() : "/" + channel);
  }

  /** Buildtools have no cross compiler, and a minimal eSDK may get its own only later. */
  public boolean compiles() {
    Extensible extensible = sdk.spec().yocto().extensible();
    return sdk.architecture() != null && (extensible == null || extensible.includeToolchain());
  }

  public String emulator() {
    String architecture = String.valueOf(sdk.architecture());
    return "qemu-" + QEMU_NAMES.getOrDefault(architecture, architecture);
  }
}
