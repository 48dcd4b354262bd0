package io.sdkfactory.catalogue.reproduction;

import io.quarkus.hibernate.orm.panache.PanacheRepositoryBase;
import io.sdkfactory.catalogue.Availability;
import io.sdkfactory.catalogue.Catalogue;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.util.Optional;
import lombok.RequiredArgsConstructor;

/** Finds what a rebuild is to be compared with, in our catalogue or among others' SDKs. */
@ApplicationScoped
@Transactional
@RequiredArgsConstructor
public class Originals implements PanacheRepositoryBase<OriginalRow, String> {
  private final Catalogue catalogue;
  private final Availability availability;
  private final Clock clock;

  public void remember(Original original) {
    if (!original.ours()) {
      persist(new OriginalRow(original, clock.instant()));
    }
  }

  /** Finds an original, unless it has been withdrawn or has expired. */
  public Optional<Original> withId(String id) {
    return availability.isAvailable(id)
        ? catalogue.find(id).map(Original::of)
        : findByIdOptional(id)
            .filter(row -> row.keptUntil.isAfter(clock.instant()))
            .map(OriginalRow::toOriginal);
  }
}
