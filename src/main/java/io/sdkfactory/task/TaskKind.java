package io.sdkfactory.task;

import java.util.Set;

/** What a worker can do under a lease. Each kind has one {@link Task}. */
public enum TaskKind {
  BUILD,
  /** A build on a published SDK. It turns into an ordinary one if that would take long. */
  DERIVE,
  REPRODUCE,
  ADD_IMAGE,
  MAKE_FEED,
  CUT_CHUNKS,
  SURVEY,
  FIND_PROVIDERS;

  /** The kinds that share the workers, project by project. Each other has a lane of its own. */
  static final Set<TaskKind> OF_BUILDS = Set.of(BUILD, REPRODUCE, ADD_IMAGE);

  boolean hasOwnLane() {
    return !OF_BUILDS.contains(this);
  }

  /** Tells whether no build waits for it, so that it has no log. */
  boolean isQuick() {
    return hasOwnLane() && this != DERIVE;
  }
}
