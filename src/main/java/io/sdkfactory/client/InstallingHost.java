package io.sdkfactory.client;

import static java.util.stream.Collectors.joining;

import com.sun.security.auth.module.UnixSystem;
import io.sdkfactory.core.host.BitBakeNeeds;
import io.sdkfactory.core.host.Finding;
import io.sdkfactory.core.host.Noexec;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.Strings;

/** What this machine lacks for each kind of SDK. */
public record InstallingHost(Shell shell) {
  private static final List<String> FOR_ALL = List.of("sh", "tar", "xz", "sed", "grep", "tail");
  private static final List<String> FOR_DEBIAN = List.of("sha256sum");
  private static final List<String> FOR_YOCTO =
      List.of("python3", "file", "xargs", "find", "awk", "which");
  // A stock eSDK's buildtools carry the others. An installer without them names what it needs.
  private static final List<String> FOR_EXTENSIBLE =
      List.of("locale", "diffstat", "bzip2", "gzip", "gawk", "cpio", "perl", "gcc", "g++");

  // Yocto's installer hands the path to eval and to sed, and fails on letters outside ASCII.
  private static final Pattern SAFE_PATH = Pattern.compile("[A-Za-z0-9/._+@=-]{1,1024}");

  private static final Map<String, String> DEBIAN_PACKAGES =
      Map.of(
          "xz", "xz-utils",
          "tail", "coreutils",
          "sha256sum", "coreutils",
          "xargs", "findutils",
          "find", "findutils",
          "awk", "gawk",
          "which", "debianutils",
          "locale", "libc-bin");

  /** A lack that only some kinds of SDK would notice is a warning. */
  public List<Finding> findings(Path cache) throws IOException {
    if (!System.getProperty("os.name").equals("Linux")) {
      return List.of(Finding.problem("Installers run only on Linux.", "Use a Linux container."));
    }
    List<Finding> found = new ArrayList<>();
    lacking("Every SDK", Finding::problem, Stream.concat(FOR_ALL.stream(), FOR_DEBIAN.stream()))
        .ifPresent(found::add);
    folderFault(cache)
        .map(fault -> Finding.problem(fault + ".", "Name another with SDK_FACTORY_CACHE_DIR."))
        .ifPresent(found::add);
    if (found.isEmpty()) {
      found.add(
          Finding.ok("SDKs for %s can be installed in %s.".formatted(Shell.architecture(), cache)));
    }
    lacking("A Yocto SDK", Finding::warning, FOR_YOCTO.stream()).ifPresent(found::add);
    lacking("An extensible SDK", Finding::warning, FOR_EXTENSIBLE.stream()).ifPresent(found::add);
    found.addAll(againstBitBake());
    return found;
  }

  /** Reports all that is wrong at once. Installers fail late, or without a word, otherwise. */
  void requireFitFor(RemoteSdk sdk, Path folder) throws IOException {
    boolean extensible = sdk.essentials().kind().equals("extensible");
    String host = sdk.essentials().host();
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
        missing(
            Stream.of(
                    FOR_ALL,
                    sdk.essentials().engine().equals("yocto") ? FOR_YOCTO : FOR_DEBIAN,
                    extensible ? FOR_EXTENSIBLE : List.<String>of())
                .flatMap(List::stream));
    if (!missing.isEmpty()) {
      faults.add("these commands are missing: " + String.join(", ", missing));
    }
    if (!SAFE_PATH.matcher(folder.toString()).matches()
        || (extensible && folder.toString().matches(".*[+@].*"))) {
      faults.add(
          "the path '%s' can hold only letters from A to Z, digits and / . _ = -, so choose another with --dir or SDK_FACTORY_CACHE_DIR"
              .formatted(folder));
    }
    if (extensible) {
      for (Finding found : againstBitBake()) {
        faults.add(Strings.CS.removeEnd(found.message() + " " + found.remedy(), "."));
      }
    }
    folderFault(folder).ifPresent(faults::add);
    Path existing = nearestExisting(folder);
    long needed = sdk.essentials().installedSize();
    if (existing.toFile().getUsableSpace() < needed) {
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

  /** Finds what would stop an extensible SDK's BitBake, besides missing commands. */
  private List<Finding> againstBitBake() throws IOException {
    List<Finding> found = new ArrayList<>();
    if (new UnixSystem().getUid() == 0) {
      found.add(
          Finding.warning(
              "BitBake does not run as root, so an extensible SDK needs a plain user.",
              "Install it as one."));
    }
    if (unmet(BitBakeNeeds.USER_NAMESPACES)) {
      found.add(
          Finding.warning(
              "User namespaces can be made here but not used, which stops an extensible SDK's BitBake.",
              BitBakeNeeds.ALLOW_USER_NAMESPACES));
    }
    return found;
  }

  /** A folder that does not exist yet is judged by the nearest one above it. */
  private Optional<String> folderFault(Path folder) throws IOException {
    Path existing = nearestExisting(folder);
    if (!Files.isWritable(existing)) {
      return Optional.of(existing + " cannot be written to");
    }
    return Noexec.holdsFor(existing)
        ? Optional.of(existing + " is on a file system that is mounted noexec")
        : Optional.empty();
  }

  private static Path nearestExisting(Path folder) {
    return Stream.iterate(folder, Path::getParent).filter(Files::exists).findFirst().orElseThrow();
  }

  private List<String> missing(Stream<String> commands) {
    return commands.filter(command -> !shell.has(command)).toList();
  }

  private boolean unmet(String need) throws IOException {
    return shell.has("python3") && shell.outputOf(BitBakeNeeds.trial(need)).contains(need);
  }

  private Optional<Finding> lacking(
      String kind, BiFunction<String, String, Finding> level, Stream<String> commands) {
    List<String> missing = missing(commands);
    String packages =
        missing.stream()
            .map(command -> DEBIAN_PACKAGES.getOrDefault(command, command))
            .distinct()
            .collect(joining(" "));
    return missing.isEmpty()
        ? Optional.empty()
        : Optional.of(
            level.apply(
                "%s needs these missing commands: %s.".formatted(kind, String.join(", ", missing)),
                "On Debian or Ubuntu: apt-get install " + packages));
  }
}
