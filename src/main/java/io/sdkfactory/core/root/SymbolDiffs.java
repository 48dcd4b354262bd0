package io.sdkfactory.core.root;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.sdkfactory.core.elf.Elf;
import io.sdkfactory.core.elf.Symbols;
import io.sdkfactory.core.wire.SdkDiff;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** Compares what two roots' libraries offer. */
public final class SymbolDiffs {
  private static final Pattern NUMBERED = Pattern.compile("(GLIBC|GLIBCXX)_([\\d.]{1,20})");

  private SymbolDiffs() {}

  public static SdkDiff.SymbolChanges between(Snapshot from, Snapshot to) {
    NavigableMap<String, Image> before = from.linkable();
    NavigableMap<String, Image> after = to.linkable();
    List<SdkDiff.Change> highest =
        Stream.of("GLIBC", "GLIBCXX")
            .map(
                family ->
                    new SdkDiff.Change(family, highest(before, family), highest(after, family)))
            .filter(change -> change.from() != null || change.to() != null)
            .toList();
    List<SdkDiff.LibraryChange> changed =
        before.keySet().stream()
            .filter(after::containsKey)
            .map(
                key ->
                    new SdkDiff.LibraryChange(
                        requireNonNull(before.get(key)).name(),
                        onlyIn(after, before, key),
                        onlyIn(before, after, key)))
            .filter(change -> !change.added().isEmpty() || !change.removed().isEmpty())
            .toList();
    return new SdkDiff.SymbolChanges(
        highest, changed, librariesOnlyIn(after, before), librariesOnlyIn(before, after));
  }

  /** A symbol that has moved to a library which this one needs is still found. */
  private static List<String> onlyIn(
      Map<String, Image> these, Map<String, Image> others, String key) {
    Elf ours = requireNonNull(these.get(key)).elf();
    Elf theirs = requireNonNull(others.get(key)).elf();
    if (ours.offers().equals(theirs.offers())) {
      return List.of();
    }
    Stream<Elf> needed =
        theirs.needed().stream()
            .map(name -> others.get(name + " " + theirs.architecture()))
            .filter(Objects::nonNull)
            .map(Image::elf);
    List<Symbols> offers = Stream.concat(Stream.of(theirs), needed).map(Symbols::new).toList();
    return Symbols.promisedBy(ours)
        .filter(symbol -> offers.stream().noneMatch(one -> one.satisfy(symbol)))
        .sorted()
        .toList();
  }

  private static List<String> librariesOnlyIn(
      NavigableMap<String, Image> these, Map<String, Image> others) {
    return these.entrySet().stream()
        .filter(one -> !others.containsKey(one.getKey()))
        .map(one -> one.getValue().name())
        .toList();
  }

  private static @Nullable String highest(Map<String, Image> libraries, String family) {
    return libraries.values().stream()
        .flatMap(
            library -> requireNonNullElse(library.elf().versions(), List.<String>of()).stream())
        .filter(version -> version.startsWith(family + "_") && NUMBERED.matcher(version).matches())
        .max(
            Comparator.comparing(
                version ->
                    Pattern.compile("\\d+")
                        .matcher(version)
                        .replaceAll(number -> StringUtils.leftPad(number.group(), 20, '0'))))
        .orElse(null);
  }
}
