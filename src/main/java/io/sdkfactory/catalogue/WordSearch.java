package io.sdkfactory.catalogue;

import io.sdkfactory.platform.database.Conditions;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import lombok.RequiredArgsConstructor;

/**
 * Turns a search's words into conditions on SDKs. A word is part of an SDK's search text, or the
 * whole name of one of its packages.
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
  private static final String HAS_PACKAGE =
      "exists (select 1 from PackageRow w where w.name = ? and w.sdkCreatedAt = s.createdAt and w.sdkId = s.id)";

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
    for (String word : filter.packageName() == null ? packagesAmong(words) : List.<String>of()) {
      if (phrasesWith(List.of(word), 1).isEmpty()) {
        List<String> others = words.stream().filter(other -> !other.equals(word)).toList();
        return filter.withPackageName(word).withWords(String.join(" ", others));
      }
    }
    return filter;
  }

  /** Returns all of the filter's conditions, including those for its words. */
  Conditions conditionsOf(SdkFilter filter) {
    Conditions conditions = filter.toConditions();
    List<String> inText = new ArrayList<>();
    List<String> words = wordsOf(filter);
    List<String> packages = packagesAmong(words);
    for (String word : words) {
      if (packages.contains(word)) {
        conditions.add("position(? in s.searchText) > 0 or " + HAS_PACKAGE, word);
      } else {
        inText.add(word);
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

  private List<String> packagesAmong(List<String> words) {
    return words.stream().limit(MOST_PACKAGE_WORDS).filter(this::isPackage).toList();
  }

  private boolean isPackage(String word) {
    return !database
        .createQuery("select p.name from PackageRow p where p.name = ?1", String.class)
        .setParameter(1, word)
        .setMaxResults(1)
        .getResultList()
        .isEmpty();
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
