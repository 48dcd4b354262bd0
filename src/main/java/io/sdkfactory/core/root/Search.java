package io.sdkfactory.core.root;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.sdkfactory.core.elf.Elf;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.io.FilenameUtils;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** Where one loader looks for a library, by the rules of glibc's ld.so(8), or of musl. */
final class Search {
  private static final String CACHE_MAGIC = "glibc-ld.so.cache1.1";
  private static final Pattern PART_OF_MUSL =
      Pattern.compile("lib(c|pthread|rt|m|dl|util|xnet)\\..*");

  final Image loader;
  final boolean isMusl;
  private final Root root;
  private final List<String> systemFolders;
  private final Map<String, List<String>> cache = new HashMap<>();
  private final Map<List<Object>, Optional<Image>> found = new HashMap<>();

  /** A file in a process, and the one that brought it in. */
  record Loaded(Image image, @Nullable Loaded by) {}

  Search(Image loader) {
    this.loader = loader;
    root = loader.root();
    Optional<String> musl =
        root.namesIn(root.realPath("/lib"))
            .filter(
                name ->
                    name.startsWith("ld-musl-")
                        && root.realPath("/lib/" + name).equals(loader.path()))
            .findFirst();
    isMusl = musl.isPresent();
    if (isMusl) {
      List<String> listed = wordsIn("/etc/" + musl.get().replaceFirst("\\.so.*", ".path"));
      systemFolders = listed.isEmpty() ? List.of("/lib", "/usr/local/lib", "/usr/lib") : listed;
    } else {
      systemFolders = loader.elf().systemFolders();
      readCache(root.bytesAt(root.realPath("/etc/ld.so.cache")));
    }
  }

  List<String> preloaded() {
    return isMusl ? List.of() : wordsIn("/etc/ld.so.preload");
  }

  /**
   * Finds a library.
   *
   * @param staged files that are laid over the root
   */
  Optional<Image> find(String name, Loaded wanting, @Nullable Root staged) {
    if (name.equals(loader.name()) || (isMusl && PART_OF_MUSL.matcher(name).matches())) {
      return Optional.of(loader);
    }
    Image asker = wanting.image();
    if (name.contains("/")) {
      return inFolders(FilenameUtils.getFullPath(name), FilenameUtils.getName(name), asker, staged);
    }
    for (Loaded link = wanting; link != null; link = link.by()) {
      Elf elf = link.image().elf();
      // With glibc a RUNPATH serves only the file that has it, and turns every RPATH off.
      boolean takesRunpath = elf.runpath() != null && (isMusl || link.equals(wanting));
      String folders = takesRunpath ? elf.runpath() : elf.rpath();
      Optional<Image> own =
          folders == null ? Optional.empty() : inFolders(folders, name, link.image(), staged);
      if (own.isPresent()) {
        return own;
      }
      if (takesRunpath && !isMusl) {
        break;
      }
    }
    boolean everywhere = isMusl || asker.elf().usesSystemFolders();
    return found.computeIfAbsent(
        Arrays.asList(name, everywhere, staged == null ? "" : staged),
        key ->
            Stream.concat(
                    cache.getOrDefault(name, List.of()).stream(),
                    systemFolders.stream().map(folder -> folder + "/" + name))
                .filter(
                    path ->
                        everywhere
                            || systemFolders.stream()
                                .noneMatch(folder -> path.startsWith(folder + "/")))
                .flatMap(path -> open(path, staged).stream())
                .findFirst());
  }

  /** A relative folder depends on where the program is started, so it counts for nothing. */
  private Optional<Image> inFolders(
      String folders, String name, Image owner, @Nullable Root staged) {
    String origin = StringUtils.substringBeforeLast(owner.path(), "/");
    String lib = systemFolders.stream().findFirst().orElse("/lib").replaceFirst("/(usr/)?", "");
    for (String folder : StringUtils.split(folders.replaceAll("\\$\\{(\\w+)}", "\\$$1"), ':')) {
      String path = folder.replace("$ORIGIN", origin).replace("$LIB", lib) + "/" + name;
      boolean travelsAlong = folder.startsWith("$ORIGIN") && owner.root() != root;
      Optional<Image> image =
          path.startsWith("/")
              ? open(path, travelsAlong ? owner.root() : staged)
              : Optional.empty();
      if (image.isPresent()) {
        return image;
      }
    }
    return Optional.empty();
  }

  /** The loader passes over a library of another architecture. */
  private Optional<Image> open(String path, @Nullable Root staged) {
    Optional<Image> laidOver =
        Optional.ofNullable(staged)
            .flatMap(
                upper ->
                    upper
                        .open(path)
                        .or(
                            () ->
                                upper.open(
                                    root.realPath(FilenameUtils.getFullPath(path))
                                        + "/"
                                        + FilenameUtils.getName(path))));
    return laidOver
        .or(() -> root.open(path))
        .filter(image -> image.elf().fits(loader.elf().architecture()));
  }

  /** The loader reads the cache that ldconfig made, and never ld.so.conf. */
  private void readCache(byte[] bytes) {
    String text = new String(bytes, ISO_8859_1);
    int start = text.indexOf(CACHE_MAGIC);
    if (start < 0 || start + 48 > bytes.length) {
      return;
    }
    ByteBuffer table =
        ByteBuffer.wrap(bytes)
            .order(bytes[start + 28] == 3 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    IntFunction<String> named =
        at -> {
          int from = start + table.getInt(at);
          return StringUtils.substring(text, from, text.indexOf('\0', from));
        };
    long end = Math.min(bytes.length, start + 48 + 24L * table.getInt(start + 20));
    for (int at = start + 48; at + 24 <= end; at += 24) {
      boolean isForAnyProcessor = table.getLong(at + 16) == 0;
      if (isForAnyProcessor) {
        cache
            .computeIfAbsent(named.apply(at + 4), name -> new ArrayList<>())
            .add(named.apply(at + 8));
      }
    }
  }

  private List<String> wordsIn(String path) {
    return List.of(
        StringUtils.split(
            new String(root.bytesAt(root.realPath(path)), UTF_8).replaceAll("#.*", ""), ": \t\n"));
  }
}
