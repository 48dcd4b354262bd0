package io.sdkfactory.core.root;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sdkfactory.core.elf.Elf;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.io.FilenameUtils;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** Where one loader looks for a library, by the rules of glibc's ld.so(8), or of musl. */
final class Search {
  private static final Pattern PART_OF_MUSL =
      Pattern.compile("lib(c|pthread|rt|m|dl|util|xnet)\\..*");
  private static final Pattern BRACES = Pattern.compile("\\$\\{(\\w+)}");

  final Image loader;
  final boolean isMusl;
  final List<String> preloaded;
  private final Root root;
  private final List<String> systemFolders;
  private final LoaderCache cache;
  private final Map<List<Object>, Optional<Found>> inSystem = new HashMap<>();

  /**
   * Where the search for a file ended.
   *
   * @param image null if the loader cannot use what lies there
   * @param isCertain false if the processor decides which file is taken
   */
  record Found(Names in, String path, @Nullable Image image, boolean isCertain) {}

  /** A file in a process, and the one that brought it in. */
  record Loaded(Image image, Names in, String path, @Nullable Loaded by) {}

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
    systemFolders =
        musl.map(name -> root.realPath("/etc/" + name.replaceFirst("\\.so.*", ".path")))
            .map(
                list ->
                    root.has(list) ? wordsIn(list) : List.of("/lib", "/usr/local/lib", "/usr/lib"))
            .orElse(loader.elf().systemFolders());
    cache = LoaderCache.of(isMusl ? new byte[0] : root.bytesAt(root.realPath("/etc/ld.so.cache")));
    preloaded = isMusl ? List.of() : wordsIn(root.realPath("/etc/ld.so.preload"));
  }

  /** Finds a library in the root, which may have staged files laid over it. */
  Optional<Found> find(String name, Loaded asker, Names view) {
    if (name.equals(loader.name()) || (isMusl && PART_OF_MUSL.matcher(name).matches())) {
      return Optional.of(new Found(root, loader.path(), loader, true));
    }
    if (name.contains("/")) {
      return inFolders(FilenameUtils.getFullPath(name), FilenameUtils.getName(name), asker, view);
    }
    for (Loaded link = asker; link != null; link = link.by()) {
      Elf elf = link.image().elf();
      // With glibc a RUNPATH serves only the file that has it, and turns every RPATH off.
      boolean takesRunpath = elf.runpath() != null && (isMusl || link.equals(asker));
      String folders = takesRunpath ? elf.runpath() : elf.rpath();
      Optional<Found> own =
          folders == null ? Optional.empty() : inFolders(folders, name, link, view);
      if (own.isPresent()) {
        return own;
      }
      if (takesRunpath && !isMusl) {
        break;
      }
    }
    boolean everywhere = isMusl || asker.image().elf().usesSystemFolders();
    return inSystem.computeIfAbsent(
        List.of(name, everywhere, view), key -> inSystem(name, everywhere, view));
  }

  /** Only the cache's first entry for this architecture is tried. */
  private Optional<Found> inSystem(String name, boolean everywhere, Names view) {
    if (cache.forSomeProcessors().contains(name)) {
      return Optional.of(new Found(view, name, null, false));
    }
    Stream<String> cached =
        cache.paths().getOrDefault(name, List.of()).stream()
            .filter(path -> !isForeign(view.open(path)))
            .limit(1);
    return Stream.concat(cached, systemFolders.stream().map(folder -> folder + "/" + name))
        .filter(
            path ->
                everywhere
                    || systemFolders.stream().noneMatch(folder -> path.startsWith(folder + "/")))
        .flatMap(path -> at(view, path).stream())
        .findFirst();
  }

  /** A relative folder depends on where the program is started, so it counts for nothing. */
  private Optional<Found> inFolders(String listed, String name, Loaded owner, Names view) {
    String folders = BRACES.matcher(listed).replaceAll("\\$$1");
    if (isMusl && folders.replace("$ORIGIN", "").contains("$")) {
      return Optional.empty();
    }
    String lib = systemFolders.stream().findFirst().orElse("/lib").replaceFirst("/(usr/)?", "");
    for (String folder : StringUtils.split(folders, ':')) {
      String path =
          folder
                  .replace("$ORIGIN", StringUtils.substringBeforeLast(owner.path(), "/"))
                  .replace("$LIB", lib)
              + "/"
              + name;
      Optional<Found> found =
          folder.contains("$PLATFORM")
              ? Optional.of(new Found(view, path, null, false))
              : at(folder.startsWith("$ORIGIN") ? owner.in() : view, path);
      if (found.isPresent() && path.startsWith("/")) {
        return found;
      }
    }
    return Optional.empty();
  }

  /** glibc passes over a library of another architecture, and stops at anything else. */
  private Optional<Found> at(Names view, String path) {
    String folder = view.realPath(FilenameUtils.getFullPath(path));
    boolean hasVariant =
        !isMusl
            && Stream.concat(
                    Stream.of("tls"),
                    view.namesIn(folder + "/glibc-hwcaps").map(level -> "glibc-hwcaps/" + level))
                .anyMatch(
                    below ->
                        view.has(
                            view.realPath(
                                folder + "/" + below + "/" + FilenameUtils.getName(path))));
    Optional<Image> image = view.open(path);
    if (hasVariant) {
      return Optional.of(new Found(view, path, null, false));
    }
    String real = view.realPath(path);
    if (!(view.has(real) || real.equals(Names.NOWHERE)) || (isForeign(image) && !isMusl)) {
      return Optional.empty();
    }
    return Optional.of(
        new Found(
            view,
            path,
            image.filter(found -> !isForeign(image) && !found.elf().program()).orElse(null),
            true));
  }

  private boolean isForeign(Optional<Image> image) {
    return image.filter(found -> !found.elf().fits(loader.elf().architecture())).isPresent();
  }

  private List<String> wordsIn(String path) {
    return List.of(
        StringUtils.split(new String(root.bytesAt(path), UTF_8).replaceAll("#.*", ""), ": \t\n"));
  }
}
