package io.sdkfactory.task;

import java.util.Set;

/** What a worker can do under a lease. Each kind has one {@link Task}. */
public enum TaskKind {
  BUILD,
  REPRODUCE,
  ADD_IMAGE,
  MAKE_FEED,
  CUT_CHUNKS,
  SURVEY;

  /**
   * The kinds that builds wait for. They share the workers, project by project. Each other kind is
   * quick, and has a lane of its own.
   */
  static final Set<TaskKind> OF_BUILDS = Set.of(BUILD, REPRODUCE, ADD_IMAGE);

  boolean isQuick() {
    return !OF_BUILDS.contains(this);
  }
}
