package io.sdkfactory.core.installer;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.commons.compress.archivers.ArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.io.IOUtils;

/** Compares a folder with every file in the installer that is said to have filled it. */
public final class InstalledFiles {
  /** Lies in every eSDK. */
  public static final String ESDK_MARK = ".devtoolbase";

  /** The names, at an eSDK's top, that BitBake and devtool work on. */
  public static final Pattern ESDK_WORK =
      Pattern.compile(
          "(conf|workspace|tmp(-\\w+)?|cache|downloads|sstate-cache)(/.*)?|(bitbake|hashserve)[.-].*");

  // Python makes its caches anew, and an installer deletes its own tools once it has run them.
  private static final Pattern NOT_KEPT =
      Pattern.compile(
          "(.*/)?((__pycache__|post-relocate-setup\\.d)(/.*)?|pyshtables\\.py)|relocate_sdk\\.py|post-relocate-setup\\.sh|ext-sdk-prepare\\.py");
  // No larger file is relocated, so none has to be held in memory.
  private static final long LARGEST_RELOCATED = 256 << 20;

  private final List<String> differing = new ArrayList<>();

  private InstalledFiles() {}

  /** Lists the installer's paths that are missing or changed. The stream is left open. */
  public static List<String> differingFrom(InputStream installer, Path folder) throws IOException {
    return new InstalledFiles().compare(installer, Payload.Shortcut.NONE, folder, "");
  }

  /** Does the same for an installer that is at hand as its script and its bare archive. */
  public static List<String> differingFrom(OpenedInstaller installer, Path folder)
      throws IOException {
    InputStream header = new ByteArrayInputStream(installer.header().getBytes(ISO_8859_1));
    return new InstalledFiles()
        .compare(header, offset -> Optional.of(installer.archive()), folder, "");
  }

  private List<String> compare(
      InputStream installer, Payload.Shortcut shortcut, Path folder, String root)
      throws IOException {
    ByteLimit none = new ByteLimit(Long.MAX_VALUE, "the payload");
    try (Payload payload = new Payload(installer, shortcut, none, none, () -> {})) {
      InstallerHeader header = payload.header();
      Relocation relocation =
          new Relocation(header.placeholder(), Relocation.textOf(folder.toString()));
      for (ArchiveEntry entry = payload.next(); entry != null; entry = payload.next()) {
        String name = PayloadWalk.safeName(entry);
        if (header.buildtoolsInstaller().filter(name::equals).isPresent()) {
          compare(
              payload.content(),
              Payload.Shortcut.NONE,
              folder.resolve("buildtools"),
              "buildtools/");
        } else if (!NOT_KEPT.matcher(name).matches()
            && !(header.isExtensible() && ESDK_WORK.matcher(name).matches())
            && !isAsShipped(entry, payload.content(), folder, relocation)) {
          differing.add(root + name);
        }
      }
    }
    return differing;
  }

  private boolean isAsShipped(
      ArchiveEntry entry, InputStream content, Path folder, Relocation relocation)
      throws IOException {
    Path file = folder.resolve(PayloadWalk.safeName(entry));
    if (entry.isDirectory()) {
      return Files.isDirectory(file, NOFOLLOW_LINKS);
    }
    if (Files.isSymbolicLink(file)) {
      // A zip has a link's target as its content.
      String target =
          entry instanceof TarArchiveEntry tar
              ? Relocation.textOf(tar.getLinkName())
              : new String(content.readNBytes(1 << 12), ISO_8859_1);
      String found = Relocation.textOf(Files.readSymbolicLink(file).toString());
      return relocation.formsOf(target).anyMatch(found::equals);
    }
    if (!Files.isRegularFile(file)) {
      return Payload.isNamedPipe(entry) && Files.exists(file);
    }
    if (entry instanceof TarArchiveEntry tar && tar.isLink()) {
      String original = PayloadWalk.plainPath(tar.getLinkName());
      return !differing.contains(original) && Files.mismatch(file, folder.resolve(original)) < 0;
    }
    try (InputStream found = Files.newInputStream(file)) {
      return Payload.isRegularFile(entry)
          && (Math.max(Files.size(file), entry.getSize()) > LARGEST_RELOCATED
              ? IOUtils.contentEquals(content, found)
              : relocation.explains(content.readAllBytes(), found.readAllBytes()));
    }
  }
}
