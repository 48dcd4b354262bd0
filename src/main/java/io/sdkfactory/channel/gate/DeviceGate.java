package io.sdkfactory.channel.gate;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import io.sdkfactory.catalogue.device.Devices;
import io.sdkfactory.core.elf.Elf;
import io.sdkfactory.core.root.Folder;
import io.sdkfactory.core.root.Image;
import io.sdkfactory.core.root.Lack;
import io.sdkfactory.core.root.LoadCheck;
import io.sdkfactory.core.root.Snapshot;
import io.sdkfactory.core.root.SymbolDiffs;
import io.sdkfactory.core.wire.SdkDiff;
import io.sdkfactory.engine.check.SdkTrials;
import io.sdkfactory.platform.blobs.Blob;
import io.sdkfactory.platform.blobs.Blobs;
import jakarta.inject.Singleton;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.io.FilenameUtils;
import org.jspecify.annotations.Nullable;

/** Asks whether what an SDK builds will load on a device. */
@Singleton
record DeviceGate(Devices devices, Blobs blobs) {

  /** Judges what the canaries built. If the channel has none, it only warns. */
  Findings judge(
      String project, String name, Optional<Snapshot> sdk, @Nullable List<SdkTrials.Built> built)
      throws IOException {
    Optional<Blob> record = devices.librariesOf(project, name);
    if (record.isEmpty()) {
      return Findings.objecting("The device's record has been deleted.");
    }
    Snapshot device = Snapshot.read(new ByteArrayInputStream(blobs.readWhole(record.get())));
    if (built == null) {
      return new Findings(
          List.of(),
          sdk.isEmpty() || device.libraries().isEmpty()
              ? List.of("Not checked: the libraries of the SDK or of the device are not known.")
              : lackedBy(device, sdk.get()));
    }
    LoadCheck onDevice = new LoadCheck(device, () -> sdk);
    Optional<LoadCheck> inSysroot = sdk.map(sysroot -> new LoadCheck(sysroot, Optional::empty));
    List<String> objections = new ArrayList<>();
    boolean hasChecked = false;
    for (SdkTrials.Built canary : built) {
      Folder folder = new Folder(canary.folder(), SdkTrials.CANARY_FOLDER);
      List<Image> images = new ArrayList<>();
      for (Path file : canary.files()) {
        try {
          folder.read(file).filter(image -> isForTheTarget(image, sdk)).ifPresent(images::add);
        } catch (Elf.Malformed e) {
          objections.add(canary.folder().relativize(file) + " " + e.getMessage() + ".");
        }
      }
      for (Image image : images) {
        hasChecked = true;
        // A plugin takes symbols from whatever opens it, so no device is to blame for those.
        Set<String> fromItsHost =
            inSysroot.filter(check -> image.elf().loader() == null).stream()
                .flatMap(check -> check.lacksOf(withAllOf(images, image), folder, images).stream())
                .filter(lack -> lack.kind() == Lack.Kind.SYMBOL)
                .map(Lack::subject)
                .collect(toSet());

        onDevice.lacksOf(withAllOf(images, image), folder, images).stream()
            .filter(lack -> !fromItsHost.contains(lack.subject()))
            .forEach(lack -> objections.add(lack.message()));
      }
    }
    return hasChecked
        ? new Findings(objections.stream().distinct().toList(), List.of())
        : Findings.objecting(
            "No canary left a program or a shared library for the target in its checkout.");
  }

  /** The canary's own libraries will be shipped with it, wherever its build has left them. */
  private static Image withAllOf(List<Image> built, Image image) {
    Elf elf = image.elf();
    String folders =
        Stream.concat(
                Stream.of(elf.runpath(), elf.rpath()).filter(Objects::nonNull),
                built.stream()
                    .filter(one -> !one.elf().program())
                    .map(one -> FilenameUtils.getFullPath(one.path())))
            .distinct()
            .collect(joining(":"));
    return new Image(image.root(), image.path(), elf.withRunpath(null).withRpath(folders));
  }

  private static boolean isForTheTarget(Image image, Optional<Snapshot> sdk) {
    return sdk.map(
            sysroot ->
                sysroot.loaders().stream()
                    .anyMatch(loader -> image.elf().fits(loader.elf().architecture())))
        .orElse(true);
  }

  private static List<String> lackedBy(Snapshot device, Snapshot sdk) {
    SdkDiff.SymbolChanges more = SymbolDiffs.between(device, sdk);
    return Stream.concat(
            more.changed().stream()
                .filter(change -> !change.added().isEmpty())
                .map(
                    change ->
                        "Its %s lacks %s."
                            .formatted(change.library(), String.join(", ", change.added()))),
            Stream.of(more.librariesAdded())
                .filter(absent -> !absent.isEmpty())
                .map(absent -> "It has no " + String.join(", ", absent) + "."))
        .toList();
  }
}
