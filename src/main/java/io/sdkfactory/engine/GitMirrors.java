package io.sdkfactory.engine;

import io.sdkfactory.engine.sandbox.Mount;
import io.sdkfactory.platform.settings.BadSettingException;
import io.sdkfactory.platform.settings.Rewrite;
import io.sdkfactory.platform.settings.Settings;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Sends git to the operator's mirrors. It is git's own URL rewriting, so kas and BitBake go on
 * seeing, and recording, the upstream URLs.
 */
final class GitMirrors {
  private final List<Mount> folders = new ArrayList<>();
  // Mirror folders belong to someone other than the job's user.
  private final StringBuilder gitconfig = new StringBuilder("[safe]\n\tdirectory = *\n");

  GitMirrors(Settings settings) {
    for (Rewrite mirror : settings.gitMirrors().orElse(List.of())) {
      if (mirror.to().matches("https?://[^/]*@.*")) {
        throw new BadSettingException(
            "SDK_FACTORY_GIT_MIRRORS: the mirror of "
                + mirror.from()
                + " holds credentials; use SDK_FACTORY_CREDENTIALS_FILE");
      }
      String url = isFolder(mirror.to()) ? mount(mirror) : mirror.to();
      boolean needsSlash = mirror.from().matches(".*[/:]") && !url.matches(".*[/:]");
      gitconfig.append(
          "[url %s]\n\tinsteadOf = %s\n"
              .formatted(quote(needsSlash ? url + "/" : url), quote(mirror.from())));
    }
  }

  String gitconfig() {
    return gitconfig.toString();
  }

  List<Mount> folders() {
    return List.copyOf(folders);
  }

  private String mount(Rewrite mirror) {
    Path folder = Path.of(mirror.to().replaceFirst("^file://", "")).toAbsolutePath();
    if (!Files.isDirectory(folder)) {
      throw new BadSettingException(
          "SDK_FACTORY_GIT_MIRRORS: the mirror of %s, %s, is not a folder"
              .formatted(mirror.from(), folder));
    }
    // Mount it under both names, as the upstream URL may or may not end in ".git".
    String target = "/mirrors/" + folders.size();
    folders.add(Mount.readOnly(folder, target));
    if (!mirror.from().matches(".*([/:]|\\.git)")) {
      folders.add(Mount.readOnly(folder, target + ".git"));
    }
    return "file://" + target;
  }

  private static boolean isFolder(String mirror) {
    return mirror.startsWith("file://") || !mirror.contains(":");
  }

  private static String quote(String text) {
    return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
  }
}
