package io.sdkfactory.catalogue;

import static java.util.stream.Collectors.joining;

import io.sdkfactory.core.wire.PackageMatch;
import io.sdkfactory.platform.database.Conditions;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import lombok.RequiredArgsConstructor;

/**
 * Turns a search's words into conditions on SDKs. A word is part of an SDK's search text or of a
 * package's name or source, or it starts a package's version or the SDK's id.
 *
 * <p>No index finds part of a text. But SDKs of one spec mostly share theirs, so the distinct texts
 * are few, and looking among those first spares a pass over the whole catalogue.
 */
@ApplicationScoped
@RequiredArgsConstructor
class WordSearch {
  private static final int MOST_PHRASES_NAMED = 20;
  // Each costs queries of its own. Further words have to be in the search text.
  private static final int MOST_PACKAGE_WORDS = 8;
  // Up to here each name is looked up in the index. More are common, and soon met in any SDK.
  private static final int MOST_NAMES_PROBED = 16;
  private static final int MOST_NAMED = 1000;
  private static final int MOST_MATCHES_SHOWN = 3;
  private static final String PHRASES = "t.words, 1 from PhraseRow t";
  private static final String ID_START = "[0-9a-f]{4}[0-9a-f-]*";

  private final EntityManager database;

  /** Gives a new SDK its search text. */
  void describe(SdkRow row, Sdk sdk, List<String> packages) {
    row.architecture = SdkTraits.architectureOf(sdk, packages);
    row.searchText = SdkTraits.searchTextOf(sdk, row.architecture);
    Conditions same = new Conditions();
    same.add("t.words = ?", row.searchText);
    if (texts(PHRASES, same, 1).isEmpty()) {
      database.persist(new PhraseRow(row.searchText));
    }
  }

  /** Returns the first few packages of each SDK that match, those that match most words first. */
  Map<String, List<PackageMatch>> matchesIn(List<Sdk> sdks, SdkFilter filter) {
    Conditions conditions = new Conditions();
    List<String> ways = new ArrayList<>();
    for (String word : packageWords(filter)) {
      List<String> names = namesWith(word);
      if (!names.isEmpty()) {
        ways.add(isMatch(word, names, conditions));
      }
    }
    Optional.ofNullable(filter.packageName())
        .ifPresent(name -> ways.add("w.name = " + conditions.bind(name)));
    Map<String, List<PackageMatch>> found = new HashMap<>();
    if (ways.isEmpty() || sdks.isEmpty()) {
      return found;
    }
    conditions.require(String.join(" or ", ways));
    conditions.add(
        "s.id in ? and w.sdkId = s.id and w.sdkCreatedAt = s.createdAt",
        sdks.stream().map(Sdk::id).toList());
    String bestFirst =
        ways.stream()
            .map(way -> "case when " + way + " then 0 else 1 end")
            .collect(joining(" + ", " order by ", ", w.side desc, length(w.name), w.name"));
    for (Object[] row :
        conditions
            .query(
                database, "select s.id, w.name, w.version from SdkRow s, PackageRow w", bestFirst)
            .getResultList()) {
      List<PackageMatch> own = found.computeIfAbsent((String) row[0], id -> new ArrayList<>());
      PackageMatch match = new PackageMatch((String) row[1], (String) row[2]);
      if (own.size() < MOST_MATCHES_SHOWN && !own.contains(match)) {
        own.add(match);
      }
    }
    return found;
  }

  /** Returns all of the filter's conditions, including those for its words. */
  Conditions conditionsOf(SdkFilter filter) {
    Conditions conditions = filter.toConditions();
    for (String word : wordsOf(filter)) {
      List<String> ways = new ArrayList<>();
      List<String> phrases = phrasesWith(word);
      if (phrases.size() > MOST_PHRASES_NAMED) {
        ways.add("position(%s in s.searchText) > 0".formatted(conditions.bind(word)));
      } else if (!phrases.isEmpty()) {
        ways.add("s.searchText in " + conditions.bind(phrases));
      }
      if (packageWords(filter).contains(word)) {
        addWaysByPackageOrId(word, ways, conditions);
      }
      conditions.require(ways.isEmpty() ? "1 = 0" : String.join(" or ", ways));
    }
    return conditions;
  }

  private static List<String> wordsOf(SdkFilter filter) {
    return Stream.ofNullable(filter.words())
        .flatMap(text -> Stream.of(text.toLowerCase(Locale.ROOT).split("\\s+", -1)))
        .filter(word -> !word.isEmpty())
        .distinct()
        .toList();
  }

  private static List<String> packageWords(SdkFilter filter) {
    return wordsOf(filter).stream().limit(MOST_PACKAGE_WORDS).toList();
  }

  /** The few SDKs that have a rare word are named. A common one is looked for in each in turn. */
  private void addWaysByPackageOrId(String word, List<String> ways, Conditions conditions) {
    List<String> names = namesWith(word);
    Conditions having = new Conditions();
    having.add("w.name in ?", names);
    having.require(isMatch(word, names, having));
    List<String> ids =
        new ArrayList<>(
            names.isEmpty()
                ? List.of()
                : texts("w.sdkId, 1 from PackageRow w", having, MOST_NAMED));
    String any = "exists (select 1 from PackageRow w where w.sdkId = s.id and %s)";
    if (ids.size() == MOST_NAMED || names.size() == MOST_NAMED) {
      ids.clear();
      String matches = isMatch(word, names, conditions);
      if (names.size() > MOST_NAMES_PROBED) {
        ways.add(any.formatted(matches));
      } else {
        names.forEach(
            name ->
                ways.add(
                    any.formatted(
                        "w.sdkCreatedAt = s.createdAt and w.name = "
                            + conditions.bind(name)
                            + " and "
                            + matches)));
      }
    }
    if (word.matches(ID_START)) {
      Conditions starting = new Conditions();
      starting.add("s.id >= ?", word);
      starting.add("s.id < ?", word + "g");
      texts("s.id, 1 from SdkRow s", starting, MOST_NAMED).stream()
          .filter(id -> id.startsWith(word))
          .forEach(ids::add);
    }
    if (!ids.isEmpty()) {
      ways.add("s.id in " + conditions.bind(Set.copyOf(ids)));
    }
  }

  /**
   * Returns a condition on a package. SDKs that do not name its source get that from later ones.
   */
  private static String isMatch(String word, List<String> names, Conditions conditions) {
    if (isVersion(word)) {
      return "(" + hasVersion("w", conditions.bind(word)) + ")";
    }
    // H2 would look each of a list of names up among all SDKs' packages.
    List<String> bySource = names.stream().filter(name -> !name.contains(word)).toList();
    return "(position(%s in lower(w.name)) > 0%s)"
        .formatted(
            conditions.bind(word),
            bySource.isEmpty() ? "" : " or w.name in " + conditions.bind(bySource));
  }

  /** It may follow an epoch, or be part of a name. */
  private static String hasVersion(String row, String text) {
    return "position(concat(':', %1$s) in concat(':', lower(%2$s.version))) > 0 or position(%1$s in %2$s.name) > 0"
        .formatted(text, row);
  }

  private static boolean isVersion(String word) {
    return word.matches("\\d+[.:].*");
  }

  private List<String> namesWith(String word) {
    Conditions conditions = new Conditions();
    conditions.add(
        isVersion(word)
            ? hasVersion("n", "?")
            : "position(? in lower(n.name)) > 0 or position(? in lower(n.source)) > 0",
        word);
    return texts("distinct n.name, 1 from NameRow n", conditions, MOST_NAMED);
  }

  private List<String> phrasesWith(String word) {
    Conditions conditions = new Conditions();
    conditions.addContaining("t.words like ?", word);
    return texts(PHRASES, conditions, MOST_PHRASES_NAMED + 1);
  }

  private List<String> texts(String columnsAndTable, Conditions conditions, int most) {
    return conditions
        .query(database, "select " + columnsAndTable, "")
        .setMaxResults(most)
        .getResultStream()
        .map(row -> (String) row[0])
        .toList();
  }
}
