package io.sdkfactory.client;

import com.fasterxml.jackson.databind.cfg.JsonNodeFeature;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.sdkfactory.client.answers.SdkDescription;
import io.sdkfactory.core.Digest;
import io.sdkfactory.core.Json;
import io.sdkfactory.core.verify.Fingerprint;
import io.sdkfactory.core.verify.Rejection;
import io.sdkfactory.core.verify.ReproductionStatement;
import io.sdkfactory.core.verify.SignedReproduction;
import io.sdkfactory.core.verify.Verdict;
import io.sdkfactory.core.verify.Verifier;
import io.sdkfactory.core.wire.Reproduction;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Requires that the holders of certain keys have built an SDK again, to the same files. */
public record Rebuilders(Installer installer) {

  /** What has been checked once is remembered, so that a cached SDK needs no service. */
  public void require(Fingerprint key, String sdkId, Digest digest, @Nullable Digest spec)
      throws IOException, Rejection {
    Path checked = installer.cache().file("rebuilt", digest, "." + key.hex());
    if (!Files.exists(checked)) {
      RemoteSdk sdk = RemoteSdk.fetch(installer.service(), sdkId).requireInstaller(digest);
      requireSpec(sdk, spec);
      ReproductionStatement.Predicate found = statementBy(key, sdk);
      installer.terminal().note("%s has built it again: %s.".formatted(key, found.verdict()));
      Cache.writeWhole(checked, new byte[0]);
    }
  }

  /** Without this check the service could offer the rebuild of a spec that it made up. */
  private static void requireSpec(RemoteSdk sdk, @Nullable Digest locked)
      throws IOException, Rejection {
    byte[] canonical =
        Json.MAPPER
            .writer()
            .with(JsonNodeFeature.WRITE_PROPERTIES_SORTED)
            .writeValueAsBytes(sdk.description().spec());
    if (locked != null && !locked.equals(Digest.of(canonical))) {
      throw new Rejection(
          Rejection.Reason.WRONG_DIGEST,
          "What the service gives for SDK " + sdk.id() + " is not the lock file's spec.");
    }
  }

  private ReproductionStatement.Predicate statementBy(Fingerprint key, RemoteSdk sdk)
      throws IOException, Rejection {
    List<String> refusals = new ArrayList<>();
    for (Reproduction listed : sdk.description().reproductions()) {
      String path = Service.path("sdks", sdk.id(), "reproductions", listed.id());
      try {
        SignedReproduction signed = SignedReproduction.read(installer.service().bytes(path));
        Verifier verifier =
            new Verifier(signed.keyring().and(installer.trust().revokedKeys()), Set.of(key));
        ReproductionStatement statement = signed.verify(verifier).statement();
        requireAbout(sdk, statement);
        requireSameFiles(sdk, statement.predicate());
        return statement.predicate();
      } catch (Rejection refusal) {
        refusals.add("\n  " + listed.id() + ": " + refusal.getMessage());
      }
    }
    throw new Rejection(
        Rejection.Reason.NOT_REBUILT,
        "No statement shows that %s has built SDK %s again.%s"
            .formatted(key, sdk.id(), String.join("", refusals)));
  }

  private static void requireAbout(RemoteSdk sdk, ReproductionStatement statement)
      throws Rejection {
    SdkDescription original = sdk.description();
    ObjectNode spec = original.spec().deepCopy();
    spec.remove("lock");
    if (!statement.installer().equals(sdk.installer().sha256())
        || !statement.predicate().spec().equals(spec)
        || !statement.predicate().lock().equals(original.lock())) {
      throw new Rejection(
          Rejection.Reason.WRONG_STATEMENT, "It is about another installer, spec or lock.");
    }
  }

  /** The signer may have been given a false list of the original's files, so we make our own. */
  private void requireSameFiles(RemoteSdk sdk, ReproductionStatement.Predicate found)
      throws IOException, Rejection {
    if (found.verdict() == Verdict.DIFFERENT) {
      throw new Rejection(Rejection.Reason.NOT_REBUILT, "Its verdict is 'different'.");
    }
    if (!found.rebuilt().sha256().equals(sdk.installer().sha256())
        && !found.rebuilt().filesDigest().equals(installer.filesOf(sdk).digest())) {
      throw new Rejection(
          Rejection.Reason.WRONG_DIGEST, "The files that it built are not this installer's.");
    }
  }
}
