package io.sdkfactory.cli.client;

import com.sun.security.auth.module.UnixSystem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What an installer needs of this machine. Installers fail late, or without a word, otherwise. */
record Prerequisites(Map<String, String> environment) {
  // Yocto's installer hands the path to eval and to sed.
  private static final Pattern SAFE_PATH = Pattern.compile("[\\p{L}\\p{N}/._+@=-]{1,1024}");
  private static final List<String> FOR_ALL = List.of("sh", "tar", "xz", "sed", "grep", "tail");
  private static final List<String> FOR_YOCTO =
      List.of("python3", "file", "xargs", "find", "awk", "which");
  private static final List<String> FOR_EXTENSIBLE =
      List.of(
          "locale",
          "patch",
          "diffstat",
          "git",
          "bzip2",
          "gzip",
          "gawk",
          "chrpath",
          "wget",
          "cpio",
          "perl",
          "gcc",
          "g++");

  /** Reports all that is wrong at once. */
  void check(RemoteSdk sdk, Path folder) throws IOException {
    boolean extensible = sdk.text("kind").equals("extensible");
    String host = sdk.text("host");
    List<String> faults = new ArrayList<>();
    if (!sdk.installer().name().endsWith(".sh") || !System.getProperty("os.name").equals("Linux")) {
      faults.add("only an installer for Linux can be run, and only on Linux; use 'download'");
    }
    if (!host.equals(Shell.architecture())
        && !(host.matches("i[56]86") && Shell.architecture().matches("x86_64|i686"))) {
      faults.add(
          "the SDK runs on %s, and this machine is %s".formatted(host, Shell.architecture()));
    }
    List<String> missing =
        Stream.of(
                FOR_ALL,
                sdk.text("engine").equals("yocto") ? FOR_YOCTO : List.of("sha256sum"),
                extensible ? FOR_EXTENSIBLE : List.<String>of())
            .flatMap(List::stream)
            .filter(command -> !isInstalled(command))
            .toList();
    if (!missing.isEmpty()) {
      faults.add("these commands are missing: " + String.join(", ", missing));
    }
    if (!SAFE_PATH.matcher(folder.toString()).matches()
        || (extensible && folder.toString().matches(".*[+@].*"))) {
      faults.add("the path '%s' can hold only letters, digits and / . _ = -".formatted(folder));
    }
    if (extensible && new UnixSystem().getUid() == 0) {
      faults.add("BitBake does not run as root, so an extensible SDK needs a plain user");
    }
    Path existing =
        Stream.iterate(folder, Path::getParent).filter(Files::exists).findFirst().orElseThrow();
    long needed = sdk.json().path("installedSize").asLong();
    if (!Files.isWritable(existing)) {
      faults.add(existing + " cannot be written to");
    } else if (existing.toFile().getUsableSpace() < needed) {
      faults.add(
          "%s has less than the %d MiB free that it takes".formatted(existing, needed >> 20));
    }
    if (!faults.isEmpty()) {
      throw new Failure(
          Exit.UNSUITABLE_HOST,
          "unsuitable-host",
          "The SDK cannot be installed here: " + String.join("; ", faults) + ".");
    }
  }

  boolean isInstalled(String command) {
    return Arrays.stream(environment.getOrDefault("PATH", "").split(":", -1))
        .anyMatch(folder -> Files.isExecutable(Path.of(folder, command)));
  }
}
