package io.sdkfactory.core.root;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import io.sdkfactory.core.elf.Elf;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.io.function.Uncheck;
import org.jspecify.annotations.Nullable;

/** A root that lies in a folder. Only the files that are asked for are read. */
public final class Folder implements Root {
  private final Path top;
  private final String mountedAt;
  private final Map<String, Optional<String>> links = new HashMap<>();
  private final Map<String, Optional<Elf>> files = new HashMap<>();
  private @Nullable Snapshot packages;

  public Folder(Path top) {
    this(top, "");
  }

  /** Makes a root that has nothing but this folder, at a path such as {@code /work/src}. */
  public Folder(Path top, String mountedAt) {
    this.top = top;
    this.mountedAt = mountedAt;
  }

  public boolean holds(Path file) {
    return file.startsWith(top);
  }

  /** Reads a file that is to be checked, and throws if it is malformed. */
  public Optional<Image> read(Path file) throws IOException {
    String path = mountedAt + "/" + top.relativize(file);
    boolean isSetId = ((int) Files.getAttribute(file, "unix:mode") & 06000) != 0;
    Optional<Elf> elf =
        Elf.read(file)
            .map(
                found ->
                    isSetId
                        ? found
                            .withRpath(distrusted(found.rpath()))
                            .withRunpath(distrusted(found.runpath()))
                        : found);
    files.put(path, elf);
    return elf.map(found -> new Image(this, path, found));
  }

  @Override
  public @Nullable String linkAt(String path) {
    return links
        .computeIfAbsent(
            path,
            key ->
                place(path)
                    .filter(Files::isSymbolicLink)
                    .map(link -> Uncheck.apply(Files::readSymbolicLink, link).toString()))
        .orElse(null);
  }

  @Override
  public @Nullable Elf elfAt(String path) {
    return files.computeIfAbsent(path, key -> fileAt(path).flatMap(Folder::elfIn)).orElse(null);
  }

  @Override
  public boolean has(String path) {
    return place(path).filter(entry -> Files.exists(entry, NOFOLLOW_LINKS)).isPresent()
        || (mountedAt + "/").startsWith(path + "/");
  }

  boolean isFolder(String path) {
    return place(path).map(entry -> Files.isDirectory(entry, NOFOLLOW_LINKS)).orElse(true);
  }

  @Override
  public byte[] bytesAt(String path) {
    return fileAt(path).map(file -> Uncheck.apply(Files::readAllBytes, file)).orElse(new byte[0]);
  }

  @Override
  public Stream<String> namesIn(String folder) {
    return place(folder).map(found -> found.toFile().list()).stream().flatMap(Stream::of);
  }

  @Override
  public Optional<Installed> ownerOf(String path) {
    if (packages == null) {
      Recorder recorder = new Recorder();
      Stream.of("/var/lib/dpkg", "/var/lib/opkg", "/usr/lib/opkg")
          .flatMap(folder -> place(realPath(folder)).filter(Files::isDirectory).stream())
          .forEach(folder -> Uncheck.run(() -> recorder.addFolder(top, folder)));
      packages = recorder.finish(null);
    }
    return packages.ownerIn(this, path);
  }

  @Override
  public @Nullable List<String> features() {
    return null;
  }

  /** Anyone could link such a program into a folder of their own, so the loader ignores $ORIGIN. */
  private static @Nullable String distrusted(@Nullable String folders) {
    return folders == null ? null : folders.replaceAll("[^:]*ORIGIN[^:]*", "");
  }

  private Optional<Path> place(String path) {
    return Optional.of(path)
        .filter(given -> given.startsWith(mountedAt + "/"))
        .map(given -> top.resolve(given.substring(mountedAt.length() + 1)));
  }

  private Optional<Path> fileAt(String path) {
    return place(path).filter(file -> Files.isRegularFile(file, NOFOLLOW_LINKS));
  }

  /** A loader cannot use a library that is damaged or unreadable. */
  private static Optional<Elf> elfIn(Path file) {
    try {
      return Elf.read(file);
    } catch (IOException unusable) {
      return Optional.empty();
    }
  }
}
