package io.sdkfactory.client;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** A build folder keeps the compiler and the sysroot that it was configured with. */
public final class BuildFolders {
  private static final Pattern BUILDS = Pattern.compile("(.*/)?(cmake|ctest|g?make|meson|ninja)");
  private static final Pattern STARTS_AFRESH =
      Pattern.compile("--fresh|--wipe|rm|distclean|.*/configure");

  /** The path of an SDK in the cache, or of a shell's view of one. */
  public static final Pattern CACHED_SDK =
      Pattern.compile(
          "(?<![\\w./+@~-])(?:-[A-Za-z]+)?+(/[^\\s\"'=:;,]*/sdks/[0-9a-f]{16}-[0-9a-f]{4})(?=(\\.kit)?/)");

  private static final List<String> RECORDS =
      List.of("CMakeCache.txt", "meson-info/intro-compilers.json", "config.status");

  private BuildFolders() {}

  /**
   * Stops a build tool in a folder of another cached SDK: the present one, or one that it names.
   */
  public static void requireConfiguredFor(Path sdk, List<String> command, String presetsFolder)
      throws IOException {
    List<String> words = new ArrayList<>(command);
    words.addAll(List.of(String.join(" ", command).split("[\\s;&|()'\"=]+", -1)));
    if (words.stream().noneMatch(BUILDS.asMatchPredicate())
        || words.stream().anyMatch(STARTS_AFRESH.asMatchPredicate())) {
      return;
    }
    words.add(".");
    if (words.contains("--preset")) {
      words.add(presetsFolder);
    }
    for (String word : words) {
      for (String record : RECORDS) {
        requireNoOther(sdk, Path.of(word.replaceFirst("^-[BC]", "")), record);
      }
    }
  }

  private static void requireNoOther(Path sdk, Path folder, String record) throws IOException {
    if (!Files.isRegularFile(folder.resolve(record))) {
      return;
    }
    String text = Files.readString(folder.resolve(record), ISO_8859_1);
    List<File> named =
        CACHED_SDK
            .matcher(text)
            .results()
            .map(found -> new File(found.group(1)))
            .distinct()
            .toList();
    boolean namesThis = false;
    for (File other : named) {
      namesThis |=
          new File(other, "sysroots").getCanonicalPath().contains("/" + sdk.getFileName() + "/");
    }
    if (!named.isEmpty() && !namesThis) {
      throw new Failure(
          Exit.FAILED,
          "stale-build-folder",
          "%s was configured with another SDK, whose compiler and libraries it would go on using. Remove that build folder, or configure it again with 'cmake --fresh', 'meson setup --wipe' or './configure'."
              .formatted(folder.toAbsolutePath().normalize()));
    }
  }
}
