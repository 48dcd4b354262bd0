package io.sdkfactory.engine.yocto;

import com.fasterxml.jackson.core.type.TypeReference;
import io.sdkfactory.engine.Assignment;
import io.sdkfactory.engine.BuildFailure;
import io.sdkfactory.engine.Steps;
import io.sdkfactory.engine.Workspace;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * Has the sandbox turn an eSDK's installer into the files that {@code devtool sdk-update} reads.
 */
@Singleton
public record FeedMaker(Steps steps) {
  private static final Pattern FEED_PATH =
      Pattern.compile(
          "conf(/\\w[\\w.+-]{0,99}){1,4}|layers/\\.git/(HEAD|info/refs|objects/info/packs|objects/pack/pack-[0-9a-f]{40}\\.(pack|idx))");
  private static final int MAX_FILES = 500;
  private static final long MAX_BYTES = 8L << 30;

  /** Returns the path at which the caller has to put the installer. */
  public static Path installerIn(Assignment work) {
    return work.workspace().inputs().resolve("installer");
  }

  /** Returns the folder into which the caller has to put the feed's git repository so far. */
  public static Path historyIn(Assignment work) {
    return work.workspace().inputs().resolve("history");
  }

  /** Returns the files that are new or changed, by their paths in the feed. */
  public Map<String, Path> make(Assignment work, String sdkId) throws IOException {
    Workspace workspace = work.workspace();
    steps.installScripts(workspace, "feed");
    steps.run(
        work,
        Steps.Network.NONE,
        List.of("make-feed", sdkId),
        List.of(),
        new GitConsole(List.of()));
    List<String> paths = workspace.readReport("feed.json", new TypeReference<List<String>>() {});
    Map<String, Path> files = new HashMap<>();
    long bytes = 0;
    for (String path : paths) {
      Path file = workspace.product().resolve(Integer.toString(files.size()));
      if (!FEED_PATH.matcher(path).matches() || files.size() == MAX_FILES) {
        throw BuildFailure.badOutput("the feed has too many files, or one with an odd name");
      }
      workspace.work().linkOut("sdk/" + path, file);
      files.put(path, file);
      bytes += Files.size(file);
      if (bytes > MAX_BYTES) {
        throw BuildFailure.badOutput("the feed is larger than " + MAX_BYTES + " bytes");
      }
    }
    return files;
  }
}
