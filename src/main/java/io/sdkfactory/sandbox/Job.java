package io.sdkfactory.sandbox;

import io.sdkfactory.store.Digest;
import java.util.List;
import java.util.Map;

/**
 * One command to run in a sandbox.
 *
 * @param owner groups the jobs of one build
 * @param networked whether the job gets a network of its own, or none
 */
public record Job(
    String owner,
    Digest image,
    List<String> command,
    Map<String, String> environment,
    List<Mount> mounts,
    boolean networked) {

  public Job {
    command = List.copyOf(command);
    environment = Map.copyOf(environment);
    mounts = List.copyOf(mounts);
  }
}
