package io.sdkfactory.core.root;

import static java.util.stream.Collectors.joining;

import io.sdkfactory.core.elf.Elf;
import io.sdkfactory.core.elf.Symbols;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** Says in which package something is missing, and which version of that a file was built with. */
final class Blame {
  private final Root there;
  private final Supplier<Optional<Snapshot>> source;
  private final Function<Image, Symbols> symbols;
  private @Nullable Map<String, Image> builtAgainst;

  Blame(Root there, Supplier<Optional<Snapshot>> builtAgainst, Function<Image, Symbols> symbols) {
    this.there = there;
    this.source = builtAgainst;
    this.symbols = symbols;
  }

  Lack library(Image asker, String name) {
    Optional<Installed> built = built(asker, name).flatMap(Blame::ownerOf);
    return lack(Lack.Kind.LIBRARY, name, asker)
        .library(name)
        .packageName(built.map(Installed::name).orElse(null))
        .versionBuiltAgainst(built.map(Installed::version).orElse(null))
        .message(
            "%s needs %s, which the loader does not find.%s"
                .formatted(asker.name(), name, builtWith(built)))
        .build();
  }

  /** A symbol with no version does not say which library had it, but the SDK does. */
  Lack symbol(Image asker, String want, Map<String, Image> loaded) {
    String version = StringUtils.substringAfter(want, "@");
    Elf elf = asker.elf();
    List<Image> suspects = elf.needed().stream().map(loaded::get).filter(Objects::nonNull).toList();
    Optional<Image> library =
        suspects.stream()
            .filter(
                one ->
                    elf.neededVersions().getOrDefault(one.name(), List.of()).contains(version)
                        || built(asker, one.name())
                            .filter(built -> symbols.apply(built).satisfy(want))
                            .isPresent())
            .findFirst();
    return library
        .map(one -> missing(Lack.Kind.SYMBOL, want, "the symbol " + want, asker, one))
        .orElseGet(
            () ->
                lack(Lack.Kind.SYMBOL, want, asker)
                    .message(
                        "%s needs the symbol %s, which none of its libraries has: %s."
                            .formatted(
                                asker.name(),
                                want,
                                suspects.stream().map(Blame::describe).collect(joining(", "))))
                    .build());
  }

  Lack version(Image asker, String version, Image library) {
    List<String> wanted =
        asker
            .elf()
            .wants()
            .lines()
            .filter(want -> want.endsWith("@" + version))
            .map(want -> StringUtils.substringBefore(want, "@"))
            .toList();
    String use =
        wanted.isEmpty()
            ? ""
            : " (for " + StringUtils.abbreviate(String.join(", ", wanted), 200) + ")";
    return missing(Lack.Kind.VERSION, version, "the version " + version + use, asker, library);
  }

  private Lack missing(Lack.Kind kind, String subject, String what, Image asker, Image library) {
    Optional<Installed> present = ownerOf(library);
    Optional<Installed> built =
        built(asker, library.name())
            .flatMap(
                sdk ->
                    present
                        .flatMap(
                            one ->
                                ((Snapshot) sdk.root())
                                    .packages().stream()
                                        .filter(other -> other.name().equals(one.name()))
                                        .findFirst())
                        .or(() -> ownerOf(sdk)));
    return lack(kind, subject, asker)
        .library(library.name())
        .packageName(present.or(() -> built).map(Installed::name).orElse(null))
        .versionThere(present.map(Installed::version).orElse(null))
        .versionBuiltAgainst(built.map(Installed::version).orElse(null))
        .message(
            "%s needs %s, which %s lacks.%s"
                .formatted(asker.name(), what, describe(library), builtWith(built)))
        .build();
  }

  /** The SDK is fetched only once something is missing. It did not build the root's own files. */
  private Optional<Image> built(Image asker, String soname) {
    if (builtAgainst == null) {
      builtAgainst = source.get().<Map<String, Image>>map(Snapshot::linkable).orElse(Map.of());
    }
    return Optional.ofNullable(builtAgainst.get(soname + " " + asker.elf().architecture()))
        .filter(found -> asker.root() != there);
  }

  private static LackBuilder lack(Lack.Kind kind, String subject, Image asker) {
    return LackBuilder.builder().kind(kind).subject(subject).neededBy(asker.name());
  }

  private static Optional<Installed> ownerOf(Image library) {
    return library.root().ownerOf(library.path());
  }

  private static String describe(Image library) {
    return library.name()
        + ownerOf(library).map(one -> " of " + one.name() + " " + one.version()).orElse("");
  }

  private static String builtWith(Optional<Installed> built) {
    return built
        .map(one -> " It was built against %s %s.".formatted(one.name(), one.version()))
        .orElse("");
  }
}
