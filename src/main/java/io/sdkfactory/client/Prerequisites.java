package io.sdkfactory.client;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.Strings;

/** What an installer needs of this machine. Installers fail late, or without a word, otherwise. */
record Prerequisites(InstallingHost machine) {
  // Yocto's installer hands the path to eval and to sed, and fails on letters outside ASCII.
  private static final Pattern SAFE_PATH = Pattern.compile("[A-Za-z0-9/._+@=-]{1,1024}");

  /** Reports all that is wrong at once. */
  void check(RemoteSdk sdk, Path folder) throws IOException {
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
        machine.missing(
            Stream.of(
                    InstallingHost.FOR_ALL,
                    sdk.essentials().engine().equals("yocto")
                        ? InstallingHost.FOR_YOCTO
                        : InstallingHost.FOR_DEBIAN,
                    extensible ? InstallingHost.FOR_EXTENSIBLE : List.<String>of())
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
      machine
          .againstBitBake()
          .forEach(
              found ->
                  faults.add(Strings.CS.removeEnd(found.message() + " " + found.remedy(), ".")));
    }
    machine.folderFault(folder).ifPresent(faults::add);
    Path existing = InstallingHost.nearestExisting(folder);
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
}
