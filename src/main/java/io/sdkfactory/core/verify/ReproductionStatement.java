package io.sdkfactory.core.verify;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.JsonNode;
import io.sdkfactory.core.Digest;
import java.util.List;

/** An in-toto statement that an installer was built again. Its one subject is that installer. */
public record ReproductionStatement(
    @JsonProperty("_type") String type,
    List<Subject> subject,
    String predicateType,
    Predicate predicate) {
  public static final String PAYLOAD_TYPE = "application/vnd.in-toto+json";
  public static final String PREDICATE_TYPE = "urn:sdk-factory:reproduction:v1";

  public static ReproductionStatement about(String name, Digest installer, Predicate predicate) {
    return new ReproductionStatement(
        "https://in-toto.io/Statement/v1",
        List.of(new Subject(name, new Digests(installer))),
        PREDICATE_TYPE,
        predicate);
  }

  public record Subject(String name, Digests digest) {}

  public record Digests(Digest sha256) {}

  /**
   * What the rebuild found. The signer saw the original only if {@code originalSeen}. Otherwise its
   * files are as a requester listed them, so a reader has to compare {@code rebuilt} with the
   * installer itself.
   *
   * @param spec without its lock
   * @param lock the original's
   * @param changedInputs the parts of that lock in which the rebuild differed
   * @param differingFiles the first of them, by path
   * @param build the address of the rebuild
   */
  public record Predicate(
      Verdict verdict,
      JsonNode spec,
      JsonNode lock,
      Digest inputDigest,
      List<String> changedInputs,
      boolean originalSeen,
      Rebuilt rebuilt,
      List<DifferingFile> differingFiles,
      int differingCount,
      String build,
      String finishedOn) {}

  /**
   * The rebuilt installer. The files' digest is that of a {@link
   * io.sdkfactory.core.installer.FileListing}.
   */
  public record Rebuilt(Digest sha256, Digest filesDigest, Digest builderImage) {}

  /** A file that the rebuild has "added", "removed" or "changed". */
  public record DifferingFile(String path, String change) {}

  public Digest installer() {
    return subject.get(0).digest().sha256();
  }
}
