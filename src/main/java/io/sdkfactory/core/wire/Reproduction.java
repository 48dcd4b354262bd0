package io.sdkfactory.core.wire;

import io.sdkfactory.core.verify.ReproductionStatement;
import io.sdkfactory.core.verify.Verdict;
import java.time.Instant;
import java.util.List;

/**
 * The gist of a signed statement, for the catalogue.
 *
 * @param id its build's, if this installation made it
 * @param own whether this installation made it; anyone can make a key, so another's counts only for
 *     those who know its fingerprint
 */
public record Reproduction(
    String id,
    Verdict verdict,
    String keyFingerprint,
    boolean own,
    List<String> changedInputs,
    List<ReproductionStatement.DifferingFile> differingFiles,
    int differingCount,
    Instant createdAt) {

  /** How many differing files the catalogue shows. The signed statement names more. */
  public static final int FILES_SHOWN = 20;
}
