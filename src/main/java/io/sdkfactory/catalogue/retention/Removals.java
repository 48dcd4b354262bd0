package io.sdkfactory.catalogue.retention;

import io.sdkfactory.catalogue.Availability;
import io.sdkfactory.catalogue.Catalogue;
import io.sdkfactory.catalogue.Holds;
import io.sdkfactory.catalogue.Sdk;
import io.sdkfactory.channel.Channels;
import io.sdkfactory.core.wire.Gone;
import io.sdkfactory.engine.spec.InvalidDocumentException;
import io.sdkfactory.platform.access.Caller;
import io.sdkfactory.platform.database.ConflictException;
import io.sdkfactory.platform.database.Locks;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.util.List;
import java.util.stream.Stream;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;

/** Takes SDKs out of service, but never one that a channel or a hold names. */
@ApplicationScoped
@Transactional
@RequiredArgsConstructor
public class Removals {
  private final Locks locks;
  private final Catalogue catalogue;
  private final Availability availability;
  private final Channels channels;
  private final Holds holds;

  public Gone withdraw(Sdk sdk, String reason, @Nullable String successor, Caller by) {
    locks.take(Locks.Name.STATE);
    List<String> namers = namersOf(sdk.id());
    if (!namers.isEmpty()) {
      throw new ConflictException(
          "The SDK is named by " + String.join(" and ", namers) + ". Move or release that first.");
    }
    if (successor != null && !canSucceed(sdk, successor)) {
      throw new InvalidDocumentException(
          "successor", "is not another available SDK of this project");
    }
    return availability.withdraw(sdk.id(), reason, successor, by);
  }

  /**
   * Expires an SDK unless it is named, built on or a candidate, and returns whether it did or
   * would.
   */
  boolean expire(String id, boolean dryRun, Caller by) {
    locks.take(Locks.Name.STATE);
    boolean free =
        namersOf(id).isEmpty() && !availability.isBuiltOn(id) && !channels.isCandidate(id);
    if (free && !dryRun) {
      availability.expire(id, by);
    }
    return free;
  }

  private boolean canSucceed(Sdk sdk, String other) {
    return !other.equals(sdk.id())
        && availability.isAvailable(other)
        && catalogue.find(other).orElseThrow().spec().project().equals(sdk.spec().project());
  }

  private List<String> namersOf(String id) {
    return Stream.concat(
            channels.naming(id).stream().map(name -> "the channel " + name),
            holds.on(id).stream().map(hold -> "the hold " + hold.name()))
        .toList();
  }
}
