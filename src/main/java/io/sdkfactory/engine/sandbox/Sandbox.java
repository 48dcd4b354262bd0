package io.sdkfactory.engine.sandbox;

import io.sdkfactory.core.Digest;
import io.sdkfactory.core.host.Finding;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/** Runs untrusted code as a plain user, within limits, seeing nothing but its mounts. */
public interface Sandbox {

  /** Resolves an image's name to its digest. Jobs run by the digest, so the image cannot move. */
  Digest resolveImage(String name);

  /**
   * Runs the job to its end and hands over its console, a line at a time. A job whose folder shows
   * that it has been started is attached to, and its console repeated. When this returns, nothing
   * of the job is running, unless it is resumable and was handed over.
   *
   * @throws SandboxFault if the job could not be run
   */
  Outcome run(Job job, Consumer<String> console, StopSignal stop);

  /**
   * Writes an image as {@code docker save} does. It returns false if images are only in a registry.
   */
  default boolean saveImage(Digest image, Path archive) {
    return false;
  }

  /** Removes whatever is left of an owner's jobs after their process died. */
  void removeJobs(String owner);

  /** Throws {@link SandboxFault} if the sandbox is out of reach. It runs no job. */
  void probe();

  /** Returns what an operator should know about this sandbox. It runs no job. */
  default List<Finding> findings() {
    return List.of();
  }

  Limits limits();

  /**
   * Lists the architectures that jobs can run on, as a spec's {@code host} spells them. The first
   * is the default.
   */
  List<String> architectures();

  /** Names what limits a job that has a network, in one word, for the provenance. */
  String networkKind();

  /** Makes a folder of the service's writable for jobs. */
  void grant(Path folder) throws IOException;

  /** Returns the architecture of the service's own machine. */
  static String ownArchitecture() {
    String java = System.getProperty("os.arch");
    return java.equals("amd64") ? "x86_64" : java;
  }
}
