package io.sdkfactory.cli.answers;

import java.util.List;

/** The unsigned summary of a statement that an SDK was built again. */
public record Reproduction(
    String id,
    String verdict,
    String keyFingerprint,
    boolean own,
    List<String> changedInputs,
    List<DifferingFile> differingFiles,
    int differingCount) {
  /** A file that the rebuild added, removed or changed. */
  public record DifferingFile(String path, String change) {}
}
