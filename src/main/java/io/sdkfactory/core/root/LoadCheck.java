package io.sdkfactory.core.root;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import io.sdkfactory.core.elf.Elf;
import io.sdkfactory.core.elf.Instructions;
import io.sdkfactory.core.elf.Symbols;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** Does what a root's loader would do with immediate binding, and runs nothing. */
public final class LoadCheck {
  public static final String UNSEEN = "what a program opens with dlopen as it runs";

  private final Root root;
  private final List<Image> loaders;
  private final Blame blame;
  private final Map<Image, Search> searches = new HashMap<>();
  private final Map<Image, Symbols> symbols = new HashMap<>();
  // For each file, the libraries that have once had all that it wants.
  private final Map<Image, Set<Image>> enough = new HashMap<>();

  /** The SDK that the files were built with, if that is known, makes the findings say more. */
  public LoadCheck(Root root, Supplier<Optional<Snapshot>> builtAgainst) {
    this.root = root;
    loaders = root.loaders();
    blame = new Blame(root, builtAgainst, this::symbolsOf);
  }

  /**
   * Lists all that keeps a file from loading, or that cannot be told.
   *
   * @param staged files that are laid over the root
   * @param shipped all the files that are checked with this one
   */
  public List<Lack> lacksOf(Image file, @Nullable Folder staged, List<Image> shipped) {
    Elf elf = file.elf();
    if (loaders.isEmpty()) {
      return one(
          Lack.Kind.UNKNOWN,
          "libraries",
          file,
          "No loader is on record there. A list of packages does not say what their libraries offer.");
    }
    Optional<Image> fitting =
        loaders.stream().filter(loader -> elf.fits(loader.elf().architecture())).findFirst();
    if (fitting.isEmpty()) {
      return List.of(otherArchitecture(file));
    }
    if (!elf.understood()) {
      return one(
          Lack.Kind.UNKNOWN,
          elf.architecture(),
          file,
          "Files for " + elf.architecture() + " cannot be checked.");
    }
    Optional<Image> loader =
        elf.loader() == null
            ? fitting
            : root.open(elf.loader()).filter(found -> elf.fits(found.elf().architecture()));
    if (loader.isEmpty()) {
      return one(
          Lack.Kind.LOADER,
          requireNonNull(elf.loader()),
          file,
          "Its loader, " + elf.loader() + ", is not there.");
    }
    List<Lack> lacks = new ArrayList<>(instructions(file, loader.get()));
    if (elf.loader() != null || !elf.needed().isEmpty() || !elf.wants().isEmpty()) {
      lacks.addAll(
          link(file, searches.computeIfAbsent(loader.get(), Search::new), staged, shipped));
    }
    return lacks;
  }

  private Lack otherArchitecture(Image file) {
    Elf elf = file.elf();
    List<String> present =
        loaders.stream().map(loader -> loader.elf().architecture()).distinct().toList();
    String family =
        Map.of("armhf", "arm64", "armel", "arm64", "i386", "amd64", "powerpc", "ppc64")
            .getOrDefault(elf.architecture(), "");
    boolean isUpToTheKernel =
        elf.loader() == null
            && elf.needed().isEmpty()
            && (present.contains(family)
                || (elf.architecture().matches("arm(hf|el)")
                    && present.toString().matches(".*arm(hf|el).*")));
    String message =
        "It is for %s, and the libraries there are for %s."
            .formatted(elf.architecture(), String.join(" and ", present));
    return isUpToTheKernel
        ? one(
                Lack.Kind.UNKNOWN,
                elf.architecture(),
                file,
                message + " As it is static, the kernel may run it.")
            .get(0)
        : one(Lack.Kind.ARCHITECTURE, elf.architecture(), file, message).get(0);
  }

  /** Whatever the loader itself demands, the processor has. */
  private List<Lack> instructions(Image file, Image loader) {
    List<String> features = root.features();
    Set<String> known = new HashSet<>(Instructions.impliedBy(loader.elf().features()));
    known.addAll(requireNonNullElse(features, List.of()));
    String missing =
        file.elf().features().stream().filter(one -> !known.contains(one)).collect(joining(", "));
    if (missing.isEmpty()) {
      return List.of();
    }
    return features == null
        ? one(
            Lack.Kind.UNKNOWN,
            missing,
            file,
            "It needs "
                + missing
                + " of the processor, whose features are known only from a device that was recorded over ssh.")
        : one(
            Lack.Kind.INSTRUCTIONS,
            missing,
            file,
            "It needs " + missing + ", which the processor lacks.");
  }

  /** Loads breadth first, as the loader does. Symbols are asked for only if every file is found. */
  private List<Lack> link(Image file, Search search, @Nullable Folder staged, List<Image> shipped) {
    List<Lack> lacks = new ArrayList<>();
    Names view = staged == null ? root : new Staged(staged, root);
    List<Search.Loaded> process =
        new ArrayList<>(
            List.of(
                new Search.Loaded(file, staged == null ? file.root() : view, file.path(), null)));
    Map<String, Image> byName = new HashMap<>();
    Set<Image> scope = new LinkedHashSet<>(List.of(file));
    Optional.ofNullable(file.elf().soname()).ifPresent(soname -> byName.put(soname, file));
    for (int i = 0; i < process.size(); i++) {
      Search.Loaded asker = process.get(i);
      List<String> preloaded = i == 0 ? search.preloaded : List.of();
      for (String name :
          Stream.concat(preloaded.stream(), asker.image().elf().needed().stream()).toList()) {
        Search.Found found =
            byName.containsKey(name) ? null : search.find(name, asker, view).orElse(null);
        Image library = found == null ? null : found.image();
        if (found != null && library != null) {
          byName.put(name, library);
          byName.putIfAbsent(library.name(), library);
          if (scope.add(library)) {
            process.add(new Search.Loaded(library, found.in(), found.path(), asker));
          }
        } else if (!byName.containsKey(name) && !preloaded.contains(name)) {
          lacks.addAll(absence(asker.image(), name, found, shipped));
        }
      }
    }
    if (lacks.isEmpty()) {
      if (search.isMusl) {
        scope.add(search.loader);
      }
      scope.forEach(asker -> lacks.addAll(bind(asker, scope, byName, search.isMusl)));
    }
    return lacks;
  }

  private List<Lack> absence(
      Image asker, String name, Search.@Nullable Found found, List<Image> shipped) {
    if (found != null) {
      return found.isCertain()
          ? one(
              Lack.Kind.LIBRARY,
              name,
              asker,
              "%s needs %s, and %s is not a library that it can use."
                  .formatted(asker.name(), name, found.path()))
          : one(
              Lack.Kind.UNKNOWN,
              name,
              asker,
              "Which " + name + " the loader takes depends on the processor.");
    }
    return shipped.stream()
            .anyMatch(
                other -> other.name().equals(name) && other.elf().fits(asker.elf().architecture()))
        ? one(
            Lack.Kind.UNKNOWN,
            name,
            asker,
            name
                + " is among the checked files, but not where the loader looks. It has to be installed in such a place, or be found by a RUNPATH.")
        : List.of(blame.library(asker, name));
  }

  private List<Lack> bind(
      Image asker, Set<Image> scope, Map<String, Image> byName, boolean isMusl) {
    List<Lack> lacks = new ArrayList<>();
    Set<String> lacking = new HashSet<>();
    asker
        .elf()
        .neededVersions()
        .forEach(
            (name, versions) -> {
              Image library = byName.get(name);
              for (String version : versions) {
                if (library != null && !isMusl && !accepts(library.elf(), version)) {
                  lacking.add(version);
                  lacks.add(blame.version(asker, version, library));
                }
              }
            });
    if (enough.containsKey(asker) && scope.containsAll(enough.get(asker))) {
      return lacks;
    }
    Set<Image> providers = new LinkedHashSet<>();
    boolean isWhole = true;
    for (String want : asker.elf().wants().lines().toList()) {
      if (providerAmong(providers, want, isMusl)
          .or(() -> providerAmong(scope, want, isMusl))
          .map(providers::add)
          .isEmpty()) {
        isWhole = false;
        if (!lacking.contains(StringUtils.substringAfter(want, "@"))) {
          lacks.add(blame.symbol(asker, want, byName));
        }
      }
    }
    if (isWhole) {
      enough.put(asker, providers);
    }
    return lacks;
  }

  /**
   * glibc only warns of a library that defines no version, but aborts if it has no table at all.
   */
  private static boolean accepts(Elf library, String version) {
    List<String> defined = library.versions();
    return defined != null && (defined.isEmpty() || defined.contains(version));
  }

  private Optional<Image> providerAmong(Set<Image> libraries, String want, boolean isMusl) {
    for (Image library : libraries) {
      if (isMusl ? symbolsOf(library).satisfyMusl(want) : symbolsOf(library).satisfy(want)) {
        return Optional.of(library);
      }
    }
    return Optional.empty();
  }

  private Symbols symbolsOf(Image library) {
    return symbols.computeIfAbsent(library, key -> new Symbols(library.elf()));
  }

  private static List<Lack> one(Lack.Kind kind, String subject, Image file, String message) {
    return List.of(
        LackBuilder.builder()
            .kind(kind)
            .subject(subject)
            .neededBy(file.name())
            .message(message)
            .build());
  }
}
