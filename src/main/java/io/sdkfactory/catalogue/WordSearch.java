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
  private static final int MOST_MATCHES_SHOWN = 3;
  private static final String ID_START = "[0-9a-f]{4}[0-9a-f-]*";

  private final EntityManager database;

  /** Gives a new SDK its search text. */
  void describe(SdkRow row, Sdk sdk, List<String> packages) {
    row.architecture = SdkTraits.architectureOf(sdk, packages);
    row.searchText = SdkTraits.searchTextOf(sdk, row.architecture);
    Conditions same = new Conditions();
    same.add("t.words = ?", row.searchText);
    if (phrases(same, 1).isEmpty()) {
      database.persist(new PhraseRow(row.searchText));
    }
  }

  /**
   * Turns a word that can only be a package's name into the filter's package, which has an index.
   */
  SdkFilter simplified(SdkFilter filter) {
    List<String> words = wordsOf(filter);
    for (String word : filter.packageName() == null ? packageWords(filter) : List.<String>of()) {
      List<String> names =
          isVersion(word) || word.matches(ID_START) ? List.of() : namesWith(word, 2);
      if (names.size() == 1 && phrasesWith(List.of(word), 1).isEmpty()) {
        List<String> others = words.stream().filter(other -> !other.equals(word)).toList();
        return filter.withPackageName(names.get(0)).withWords(String.join(" ", others));
      }
    }
    return filter;
  }

  Map<String, List<PackageMatch>> matchesIn(List<String> sdkIds, SdkFilter filter) {
    Conditions conditions = new Conditions();
    List<String> ways = new ArrayList<>();
    packageWords(filter).forEach(word -> ways.add(isMatch(word, conditions)));
    Optional.ofNullable(filter.packageName())
        .ifPresent(name -> ways.add("w.name = " + conditions.bind(name)));
    Map<String, List<PackageMatch>> found = new HashMap<>();
    if (!ways.isEmpty() && !sdkIds.isEmpty()) {
      conditions.require(String.join(" or ", ways));
      conditions.add("w.sdkId in ?", sdkIds);
      String bestFirst =
          ways.stream()
              .map(way -> "case when " + way + " then 0 else 1 end")
              .collect(joining(" + ", " order by ", ", w.side desc, length(w.name), w.name"));
      for (Object[] row :
          conditions
              .query(database, "select w.sdkId, w.name, w.version from PackageRow w", bestFirst)
              .getResultList()) {
        List<PackageMatch> own = found.computeIfAbsent((String) row[0], id -> new ArrayList<>());
        PackageMatch match = new PackageMatch((String) row[1], (String) row[2]);
        if (own.size() < MOST_MATCHES_SHOWN && !own.contains(match)) {
          own.add(match);
        }
      }
    }
    return found;
  }

  /** Returns all of the filter's conditions, including those for its words. */
  Conditions conditionsOf(SdkFilter filter) {
    Conditions conditions = filter.toConditions();
    List<String> inText = new ArrayList<>();
    for (String word : wordsOf(filter)) {
      List<String> ways =
          packageWords(filter).contains(word) ? waysToHave(word, conditions) : List.of();
      if (ways.isEmpty()) {
        inText.add(word);
      } else {
        conditions.add("position(? in s.searchText) > 0 or " + String.join(" or ", ways), word);
      }
    }
    if (!inText.isEmpty()) {
      List<String> phrases = phrasesWith(inText, MOST_PHRASES_NAMED + 1);
      if (phrases.isEmpty()) {
        conditions.require("1 = 0");
      } else if (phrases.size() <= MOST_PHRASES_NAMED) {
        conditions.add("s.searchText in ?", phrases);
      } else {
        inText.forEach(word -> conditions.addContaining("s.searchText like ?", word));
      }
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

  /** Returns conditions on an SDK, any of which is enough. */
  private List<String> waysToHave(String word, Conditions conditions) {
    String any = "exists (select 1 from PackageRow w where w.sdkId = s.id and %s)";
    List<String> names = namesWith(word, MOST_NAMES_PROBED + 1);
    List<String> ways = new ArrayList<>();
    if (names.size() > MOST_NAMES_PROBED) {
      ways.add(any.formatted(isMatch(word, conditions)));
    } else {
      for (String name : names) {
        String version = isVersion(word) ? " and " + isMatch(word, conditions) : "";
        ways.add(
            any.formatted(
                "w.sdkCreatedAt = s.createdAt and w.name = " + conditions.bind(name) + version));
      }
    }
    if (word.matches(ID_START)) {
      ways.add("s.id like " + conditions.bind(word + "%"));
    }
    return ways;
  }

  /**
   * Returns a condition on a package. SDKs that do not name its source get that from later ones.
   */
  private static String isMatch(String word, Conditions conditions) {
    String text = conditions.bind(word);
    String byName = "w.name in (select n.name from NameRow n where %s)".formatted(isNamed(text));
    return isVersion(word) ? "(%s or %s)".formatted(startsVersion("w", text), byName) : byName;
  }

  private static String isNamed(String text) {
    return "position(%s in lower(n.name)) > 0 or position(%<s in lower(n.source)) > 0"
        .formatted(text);
  }

  /** It may follow an epoch. */
  private static String startsVersion(String row, String text) {
    return "position(concat(':', %s) in concat(':', lower(%s.version))) > 0".formatted(text, row);
  }

  private static boolean isVersion(String word) {
    return word.matches("\\d+[.:].*");
  }

  private List<String> namesWith(String word, int most) {
    Conditions conditions = new Conditions();
    conditions.add(isNamed("?") + (isVersion(word) ? " or " + startsVersion("n", "?") : ""), word);
    return conditions
        .query(database, "select distinct n.name, 1 from NameRow n", "")
        .setMaxResults(most)
        .getResultStream()
        .map(row -> (String) row[0])
        .toList();
  }

  private List<String> phrasesWith(List<String> words, int most) {
    Conditions conditions = new Conditions();
    words.forEach(word -> conditions.addContaining("t.words like ?", word));
    return phrases(conditions, most);
  }

  private List<String> phrases(Conditions conditions, int most) {
    return conditions
        .query(database, "select t.words, t.id from PhraseRow t", "")
        .setMaxResults(most)
        .getResultStream()
        .map(row -> (String) row[0])
        .toList();
  }
}
