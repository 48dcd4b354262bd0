package io.sdkfactory.platform.blobs;

import io.quarkus.hibernate.orm.panache.PanacheRepositoryBase;
import io.sdkfactory.core.Digest;
import io.sdkfactory.platform.database.Locks;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import lombok.RequiredArgsConstructor;

/** Records the files that the store holds only as parts, which other files can share. */
@ApplicationScoped
@Transactional
@RequiredArgsConstructor
public class Parts implements PanacheRepositoryBase<PartRow, PartRow.Key> {
  private final Locks locks;
  private final Clock clock;

  /** Returns the stored files that make a file up, which for most is that file alone. */
  public List<Blob> of(Blob whole) {
    List<PartRow> rows = list("whole = ?1 order by ordinal", whole.digest().hex());
    return rows.isEmpty()
        ? List.of(whole)
        : rows.stream().map(row -> row.content.toBlob()).toList();
  }

  void record(Digest whole, List<Blob> parts) {
    locks.take(Locks.Name.STORE);
    delete("whole", whole.hex());
    for (int i = 0; i < parts.size(); i++) {
      persist(new PartRow(whole, i, parts.get(i), clock.instant()));
    }
  }

  /** Forgets the files that were stored before a time, and that no SDK has. */
  public void forgetUnused(Instant before) {
    locks.take(Locks.Name.STORE);
    delete(
        "from PartRow p where p.storedAt <= ?1 and not exists (select 1 from SdkRow s join s.files f where f.digest = p.whole)",
        before);
  }
}
