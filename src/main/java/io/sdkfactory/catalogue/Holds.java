package io.sdkfactory.catalogue;

import io.quarkus.hibernate.orm.panache.PanacheRepositoryBase;
import io.sdkfactory.core.wire.Hold;
import io.sdkfactory.platform.access.Audit;
import io.sdkfactory.platform.access.Caller;
import io.sdkfactory.platform.database.Locks;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.util.List;
import lombok.RequiredArgsConstructor;

/** Keeps the holds on SDKs. */
@ApplicationScoped
@Transactional
@RequiredArgsConstructor
public class Holds implements PanacheRepositoryBase<HoldRow, HoldRow.Key> {
  private final Locks locks;
  private final Availability availability;
  private final Audit audit;
  private final Clock clock;

  public List<Hold> on(String sdkId) {
    return list("sdkId = ?1 order by name", sdkId).stream()
        .map(row -> new Hold(row.name, row.heldBy, row.createdAt))
        .toList();
  }

  public void place(Sdk sdk, String name, Caller by) {
    locks.take(Locks.Name.STATE);
    availability.require(sdk.id());
    if (findById(new HoldRow.Key(sdk.id(), name)) == null) {
      persist(new HoldRow(sdk.id(), name, by, clock.instant()));
      audit.record(by, "sdk.held", sdk.spec().project(), sdk.id(), name);
    }
  }

  /** Removes a hold, and returns false if there was no such hold. */
  public boolean release(Sdk sdk, String name, Caller by) {
    boolean held = delete("sdkId = ?1 and name = ?2", sdk.id(), name) > 0;
    if (held) {
      audit.record(by, "sdk.released", sdk.spec().project(), sdk.id(), name);
    }
    return held;
  }
}
