package io.sdkfactory.catalogue;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;

import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.runtime.StartupEvent;
import io.sdkfactory.store.Chores;
import io.sdkfactory.store.Locks;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/** Makes the SDKs that an earlier release published searchable. */
@Singleton
final class SearchBackfill {
  private static final int BATCH = 200;

  private final SdkRows sdks;
  private final WordSearch words;
  private final Locks locks;

  SearchBackfill(SdkRows sdks, WordSearch words, Locks locks) {
    this.sdks = sdks;
    this.words = words;
    this.locks = locks;
  }

  /** Fills in at start, and again now and then, as an older replica may still be publishing. */
  void start(@Observes StartupEvent event, Chores chores) {
    fill();
    chores.always("making SDKs searchable", Duration.ofMinutes(1), this::fill);
  }

  void fill() {
    if (QuarkusTransaction.requiringNew().call(() -> sdks.count("searchText is null")) > 0) {
      Map<String, List<String>> compilers = QuarkusTransaction.requiringNew().call(this::compilers);
      int filled;
      do {
        filled = QuarkusTransaction.requiringNew().call(() -> fillBatch(compilers));
      } while (filled == BATCH);
    }
  }

  private int fillBatch(Map<String, List<String>> compilers) {
    // A row is written whole, so a withdrawal in between would be undone.
    locks.take(Locks.Name.STATE);
    List<SdkRow> rows = sdks.find("searchText is null").range(0, BATCH - 1).list();
    rows.forEach(
        row -> words.describe(row, row.toSdk(), compilers.getOrDefault(row.id, List.of())));
    return rows.size();
  }

  private Map<String, List<String>> compilers() {
    return sdks.getEntityManager()
        .createQuery(
            "select p.sdkId, p.name from PackageRow p where p.name like ?1", Object[].class)
        .setParameter(1, SdkTraits.COMPILER_PACKAGES + "%")
        .getResultStream()
        .collect(groupingBy(row -> (String) row[0], mapping(row -> (String) row[1], toList())));
  }
}
