package io.sdkfactory.engine.sandbox.kubernetes;

import io.sdkfactory.core.Digest;
import io.sdkfactory.engine.sandbox.SandboxFault;
import io.sdkfactory.platform.settings.BadSettingException;
import io.sdkfactory.platform.settings.Rewrite;
import io.sdkfactory.platform.settings.Settings;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The images that the settings name. The service cannot ask a node what a tag means, so none may
 * float.
 */
final class PinnedImages {
  private static final Pattern PINNED = Pattern.compile("\\S+@sha256:([0-9a-f]{64})");

  private final Map<Digest, String> byDigest = new HashMap<>();

  PinnedImages(Settings.SandboxSettings settings) {
    Stream.concat(
            Stream.of(settings.builderImage(), settings.testerImage()),
            settings.builders().orElse(List.of()).stream().map(Rewrite::to))
        .forEach(name -> byDigest.put(digestOf(name), name));
    // Only an SDK's container image needs this one, so it may be left as it is.
    if (PINNED.matcher(settings.sdkBaseImage()).matches()) {
      byDigest.put(digestOf(settings.sdkBaseImage()), settings.sdkBaseImage());
    }
  }

  static Digest digestOf(String name) {
    Matcher pinned = PINNED.matcher(name);
    if (!pinned.matches()) {
      throw new BadSettingException(
          "On Kubernetes, name each image by its digest, as NAME@sha256:HEX. " + name + " is not.");
    }
    return new Digest(pinned.group(1));
  }

  String nameOf(Digest image) {
    return Optional.ofNullable(byDigest.get(image))
        .orElseThrow(
            () ->
                new SandboxFault(
                    "The image " + image + " is no longer configured", "Retry the build."));
  }
}
