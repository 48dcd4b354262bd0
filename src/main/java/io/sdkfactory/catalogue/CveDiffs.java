package io.sdkfactory.catalogue;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import io.sdkfactory.core.advisory.Versions;
import io.sdkfactory.core.wire.CveChanges;
import io.sdkfactory.core.wire.Origin;
import io.sdkfactory.core.wire.Side;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Compares what two SDKs' changelogs and recipes say is mended. It needs no records. */
final class CveDiffs {
  private CveDiffs() {}

  private record Source(Side side, String name) {}

  static CveChanges between(Origins origins, String fromId, String toId) {
    List<Origins.Part> older = origins.partsOf(fromId);
    List<Origins.Part> newer = origins.partsOf(toId);
    Map<Source, Origin> before = bySource(origins, older);
    List<CveChanges.Cve> fixed = new ArrayList<>();
    List<CveChanges.Cve> returned = new ArrayList<>();
    bySource(origins, newer)
        .forEach(
            (source, now) -> {
              Origin was = before.getOrDefault(source, now);
              // A newer version drops the patches that it has taken in, and old changelog entries.
              int order = Versions.compare(now.version(), was.version());
              if (order >= 0) {
                addOnlyOf(now, was, source.side(), fixed);
              }
              if (order <= 0) {
                addOnlyOf(was, now, source.side(), returned);
              }
            });
    Map<Source, Origins.Part> parts =
        older.stream()
            .collect(
                toMap(
                    one -> new Source(one.side(), one.name()),
                    one -> one,
                    (first, second) -> first));
    NavigableSet<String> notCompared = new TreeSet<>();
    for (Origins.Part now : newer) {
      Origins.Part was = parts.getOrDefault(new Source(now.side(), now.name()), now);
      if (!was.version().equals(now.version())
          && Stream.of(was, now)
              .anyMatch(one -> origins.find(one.digest()).map(Origin::fixed).isEmpty())) {
        notCompared.add(now.name());
      }
    }
    return new CveChanges(fixed, returned, List.copyOf(notCompared));
  }

  /** The target's come first. Not every package of a source has its changelog. */
  private static Map<Source, Origin> bySource(Origins origins, List<Origins.Part> parts) {
    Map<Source, Origin> found =
        new TreeMap<>(
            Comparator.comparing((Source one) -> one.side() == Side.HOST)
                .thenComparing(Source::name));
    for (Origins.Part part : parts) {
      origins
          .find(part.digest())
          .filter(origin -> origin.fixed() != null)
          .ifPresent(origin -> found.putIfAbsent(new Source(part.side(), origin.name()), origin));
    }
    return found;
  }

  private static void addOnlyOf(Origin one, Origin other, Side side, List<CveChanges.Cve> found) {
    NavigableSet<String> ids = new TreeSet<>(requireNonNull(one.fixed()));
    requireNonNull(other.fixed()).forEach(ids::remove);
    ids.removeAll(other.ruledOut().keySet());
    ids.forEach(id -> found.add(new CveChanges.Cve(id, side, one.name())));
  }
}
