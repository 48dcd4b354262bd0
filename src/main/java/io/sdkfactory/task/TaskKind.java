package io.sdkfactory.task;

import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import lombok.RequiredArgsConstructor;

/** What a worker can do under a lease. Each kind has one {@link Task}. */
@RequiredArgsConstructor
public enum TaskKind {
  BUILD(Lane.SHARED, false),
  /** A build on a published SDK. It turns into an ordinary one if it needs BitBake. */
  DERIVE(Lane.WIDE, false),
  REPRODUCE(Lane.SHARED, false),
  ADD_IMAGE(Lane.SHARED, false),
  MAKE_FEED(Lane.NARROW, true),
  CUT_CHUNKS(Lane.NARROW, true),
  KEEP_DEBUG_FILES(Lane.NARROW, true),
  SURVEY(Lane.NARROW, true),
  FIND_PROVIDERS(Lane.NARROW, true),
  RUN_GATES(Lane.WIDE, true);

  /** Where a kind's runs wait, and who takes them. */
  enum Lane {
    /** The workers take them, project by project. */
    SHARED,
    /** As many threads of its own as there are workers take the oldest first. */
    WIDE,
    /** One thread takes the newest first, as somebody is more likely to be waiting for it. */
    NARROW
  }

  static final Set<TaskKind> OF_BUILDS =
      Stream.of(values())
          .filter(kind -> !kind.hasOwnLane())
          .collect(Collectors.toUnmodifiableSet());

  final Lane lane;
  private final boolean isQuick;

  public boolean hasOwnLane() {
    return lane != Lane.SHARED;
  }

  /** Tells whether no build waits for it, so that it has no log. */
  boolean isQuick() {
    return isQuick;
  }
}
