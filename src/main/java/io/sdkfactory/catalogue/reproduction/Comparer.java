package io.sdkfactory.catalogue.reproduction;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.sdkfactory.core.Digest;
import io.sdkfactory.core.installer.FileListing;
import io.sdkfactory.core.verify.Fingerprint;
import io.sdkfactory.core.verify.Rejection;
import io.sdkfactory.core.verify.ReproductionStatement;
import io.sdkfactory.core.verify.ReproductionStatement.DifferingFile;
import io.sdkfactory.core.verify.SignedReproduction;
import io.sdkfactory.core.verify.Verdict;
import io.sdkfactory.engine.Assignment;
import io.sdkfactory.engine.PublicUrl;
import io.sdkfactory.engine.spec.CanonicalJson;
import io.sdkfactory.engine.spec.Lock;
import io.sdkfactory.platform.blobs.Blobs;
import io.sdkfactory.platform.settings.Settings;
import io.sdkfactory.platform.signing.Keys;
import io.sdkfactory.platform.signing.SigningKey;
import jakarta.inject.Singleton;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import lombok.RequiredArgsConstructor;

/** Compares a rebuilt installer with its original, and signs what it finds. */
@Singleton
@RequiredArgsConstructor
public final class Comparer {
  // This limit keeps a statement small enough for the request that attaches it elsewhere.
  private static final int MOST_FILES_NAMED = 500;

  private final Blobs store;
  private final Keys keys;
  private final PublicUrl publicUrl;
  private final Settings settings;
  private final Clock clock;

  /** What a build made again, and from what. */
  public record Rebuild(String buildId, Assignment work, Lock lock, Path installer) {}

  /** A statement that waits to be attached. */
  public record Result(
      String originalId, SignedReproduction signed, SignedReproduction.Verified verified) {
    public Verdict verdict() {
      return verified.statement().predicate().verdict();
    }
  }

  public Result compare(Original original, Rebuild rebuild) throws IOException {
    Assignment work = rebuild.work();
    Digest digest;
    FileListing files;
    try (InputStream whole = Files.newInputStream(rebuild.installer());
        InputStream walked = Files.newInputStream(rebuild.installer())) {
      digest = Digest.of(whole);
      files =
          FileListing.of(
              walked, settings.builds().maxUnpackedSize().asLongValue(), work::throwIfStopped);
    }
    boolean identical = digest.equals(original.installer());
    List<DifferingFile> differing =
        identical ? List.of() : Differences.inFiles(filesOf(original, work::throwIfStopped), files);
    JsonNode lock = CanonicalJson.tree(original.lock());
    ReproductionStatement.Predicate found =
        new ReproductionStatement.Predicate(
            identical
                ? Verdict.IDENTICAL
                : differing.isEmpty() ? Verdict.SAME_FILES : Verdict.DIFFERENT,
            CanonicalJson.tree(original.spec().withLock(null).withSecretsMasked()),
            lock,
            original.spec().inputDigest(original.lock()),
            Differences.inLocks(lock, CanonicalJson.tree(rebuild.lock())),
            original.ours(),
            new ReproductionStatement.Rebuilt(digest, files.digest(), work.builderImage()),
            differing.stream().limit(MOST_FILES_NAMED).toList(),
            differing.size(),
            publicUrl.orLocal() + "/api/v1/builds/" + rebuild.buildId(),
            clock.instant().toString());
    found.differingFiles().forEach(file -> work.log().accept(file.change() + ": " + file.path()));
    return sign(
        original.id(),
        ReproductionStatement.about(original.installerName(), original.installer(), found));
  }

  /**
   * Checks another installation's verdict against our own files. That installation saw only a
   * requester's list of them, which may have been false.
   */
  void requireTrueOf(Original ours, ReproductionStatement.Predicate said)
      throws IOException, Rejection {
    Verdict verdict = Verdict.IDENTICAL;
    if (!said.rebuilt().sha256().equals(ours.installer())) {
      boolean same = filesOf(ours, () -> {}).digest().equals(said.rebuilt().filesDigest());
      verdict = same ? Verdict.SAME_FILES : Verdict.DIFFERENT;
    }
    if (verdict != said.verdict()) {
      throw new Rejection(
          Rejection.Reason.WRONG_STATEMENT,
          "The statement says '%s', but against this SDK's own files its rebuild is '%s'."
              .formatted(said.verdict(), verdict));
    }
  }

  private FileListing filesOf(Original original, Runnable checkpoint) throws IOException {
    try (InputStream content = store.open(original.content())) {
      return original.ours()
          ? FileListing.of(content, settings.builds().maxUnpackedSize().asLongValue(), checkpoint)
          : FileListing.read(content);
    }
  }

  private Result sign(String originalId, ReproductionStatement statement) throws IOException {
    byte[] payload = CanonicalJson.write(statement).getBytes(UTF_8);
    SigningKey key = keys.current();
    byte[] signature =
        key.signStatement(new ByteArrayInputStream(SignedReproduction.bytesToSign(payload)));
    return new Result(
        originalId,
        new SignedReproduction(
            CanonicalJson.tree(key.seal(ReproductionStatement.PAYLOAD_TYPE, payload)),
            new String(signature, UTF_8),
            ""),
        new SignedReproduction.Verified(statement, new Fingerprint(key.fingerprint())));
  }
}
