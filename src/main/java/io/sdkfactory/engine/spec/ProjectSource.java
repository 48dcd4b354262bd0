package io.sdkfactory.engine.spec;

import org.jspecify.annotations.Nullable;

/** A repository that describes a whole Yocto project. A spec names one in place of a template. */
public sealed interface ProjectSource permits KasProject, RepoProject, GitProject, SetupProject {

  String url();

  /** A branch, tag or commit; null for the default branch. */
  @Nullable String ref();

  /** Returns the name of the spec's field that holds this project. */
  String form();

  /** Returns this repository's name among a lock's repositories. */
  default String lockName() {
    return form() + "-project";
  }
}
