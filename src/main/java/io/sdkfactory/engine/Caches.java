package io.sdkfactory.engine;

import java.nio.file.Path;

/**
 * Which caches a build reads and writes.
 *
 * @param channelsOnly the project's second set, which only its channels' specs have written to
 */
public record Caches(String project, boolean channelsOnly) {
  public static final String CHANNELS = "channels";

  /** Returns the caches that any of a project's requests can write to. */
  public static Caches of(String project) {
    return new Caches(project, false);
  }

  /** Returns the path, below the API's root, at which these caches' sstate is served. */
  public String mirrorPath() {
    return "projects/" + project + "/sstate" + (channelsOnly ? "/" + CHANNELS : "");
  }

  Path folder(Path root) {
    return channelsOnly ? root.resolve(project).resolve(CHANNELS) : root.resolve(project);
  }
}
