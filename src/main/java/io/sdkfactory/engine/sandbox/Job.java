package io.sdkfactory.engine.sandbox;

import io.sdkfactory.core.Digest;
import java.util.List;
import java.util.Map;

/**
 * One command to run in a sandbox.
 *
 * @param owner groups the jobs of one workspace
 * @param folder the job's own record, by which it is known again; no job can see it
 * @param architecture one of the sandbox's
 * @param networked whether the job gets a network of its own, or none
 */
public record Job(
    String owner,
    JobFolder folder,
    Digest image,
    String architecture,
    Size size,
    List<String> command,
    Map<String, String> environment,
    List<Mount> mounts,
    boolean networked) {

  /** Whether a job compiles for hours, or is one of the short steps around that. */
  public enum Size {
    SMALL,
    LARGE
  }

  public Job {
    command = List.copyOf(command);
    environment = Map.copyOf(environment);
    mounts = List.copyOf(mounts);
  }

  /** Returns the name of the job's container or Kubernetes Job. */
  public String name() {
    return "sdk-factory-"
        + Digest.of(owner + "/" + folder.path().getFileName()).hex().substring(0, 24);
  }

  /**
   * Whether the job can outlive the service. A networked job cannot, as its secrets and relays do
   * not.
   */
  boolean isResumable() {
    return size == Size.LARGE && !networked;
  }
}
