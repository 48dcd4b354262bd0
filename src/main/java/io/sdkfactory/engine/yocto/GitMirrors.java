package io.sdkfactory.engine.yocto;

import io.sdkfactory.engine.Workspace;
import io.sdkfactory.sandbox.Mount;
import io.sdkfactory.settings.Rewrite;
import io.sdkfactory.settings.Settings;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Sends git to the operator's mirrors. It is git's own URL rewriting, so kas and BitBake go on
 * seeing, and recording, the upstream URLs.
 */
@Singleton
final class GitMirrors {
  private final List<Mount> folders = new ArrayList<>();
  // Mirror folders belong to someone other than the job's user.
  private final StringBuilder gitconfig = new StringBuilder("[safe]\n\tdirectory = *\n");

  GitMirrors(Settings settings) {
    for (Rewrite mirror : settings.gitMirrors().orElse(List.of())) {
      String url = isFolder(mirror.to()) ? mount(mirror) : mirror.to();
      boolean needsSlash = mirror.from().matches(".*[/:]") && !url.matches(".*[/:]");
      gitconfig.append(
          "[url %s]\n\tinsteadOf = %s\n"
              .formatted(quote(needsSlash ? url + "/" : url), quote(mirror.from())));
    }
  }

  List<Mount> mounts(Workspace workspace) throws IOException {
    List<Mount> mounts = new ArrayList<>(folders);
    mounts.add(
        Mount.readOnly(workspace.writeInput("gitconfig", gitconfig.toString()), "/etc/gitconfig"));
    return mounts;
  }

  private String mount(Rewrite mirror) {
    Path folder = Path.of(mirror.to().replaceFirst("^file://", "")).toAbsolutePath();
    if (!Files.isDirectory(folder)) {
      throw new IllegalArgumentException(
          "SDK_FACTORY_GIT_MIRRORS: the mirror of %s, %s, is not a folder"
              .formatted(mirror.from(), folder));
    }
    // Under both names, as the upstream URL may or may not go on with ".git".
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
