package io.sdkfactory.channel.gate;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sdkfactory.catalogue.Sdk;
import io.sdkfactory.catalogue.SignedArtifact;
import io.sdkfactory.catalogue.artifact.ArtifactKind;
import io.sdkfactory.catalogue.artifact.Artifacts;
import io.sdkfactory.channel.Candidate;
import io.sdkfactory.channel.Channel;
import io.sdkfactory.core.verify.Rejection;
import io.sdkfactory.core.verify.Statements;
import io.sdkfactory.core.wire.GateVerdict;
import io.sdkfactory.core.wire.SignedDocument;
import io.sdkfactory.platform.blobs.Blob;
import io.sdkfactory.platform.blobs.Blobs;
import io.sdkfactory.platform.signing.SigningKey;
import jakarta.inject.Singleton;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** Keeps, with an SDK, the last signed verdict and log of each channel's gates. */
@Singleton
public record Verdicts(Artifacts artifacts, Blobs blobs) implements SignedArtifact {
  private static final String DOCUMENT = "/verdict.json";
  private static final String SIGNATURE = ".asc";
  private static final String LOG = "/log";

  public Optional<SignedDocument> of(String channel, String sdkId) throws IOException {
    Map<String, Blob> files = artifacts.files(kind(), sdkId);
    Blob document = files.get(channel + DOCUMENT);
    Blob signature = files.get(channel + DOCUMENT + SIGNATURE);
    return document == null || signature == null
        ? Optional.empty()
        : Optional.of(
            new SignedDocument(
                new String(blobs.readWhole(document), UTF_8),
                new String(blobs.readWhole(signature), UTF_8)));
  }

  /** Returns the verdict that holds a channel, or else the one on its present SDK. */
  public Optional<GateVerdict> latestOf(Channel channel) throws IOException, Rejection {
    Candidate candidate = channel.candidate();
    String sdkId = candidate == null ? channel.sdkId() : candidate.sdkId();
    Optional<SignedDocument> signed = sdkId == null ? Optional.empty() : of(channel.name(), sdkId);
    if (signed.isEmpty()) {
      return Optional.empty();
    }
    GateVerdict verdict =
        Statements.read(
            GateVerdict.STATEMENT, signed.get().document().getBytes(UTF_8), GateVerdict.class);
    // An earlier run may have left it.
    return Optional.of(verdict)
        .filter(
            found ->
                candidate == null
                    || (candidate.held() && found.objections().equals(candidate.objections())));
  }

  public Optional<Blob> logOf(String channel, String sdkId) {
    return artifacts.file(kind(), sdkId, channel + LOG);
  }

  Map<String, Blob> store(GateVerdict verdict, String log, SigningKey key) throws IOException {
    String name = verdict.channel() + DOCUMENT;
    Blob document = blobs.put(Statements.write(GateVerdict.STATEMENT, verdict));
    return Map.of(
        name,
        document,
        name + SIGNATURE,
        sign(document, key),
        verdict.channel() + LOG,
        blobs.put(log.getBytes(UTF_8)));
  }

  @Override
  public ArtifactKind kind() {
    return ArtifactKind.VERDICT;
  }

  @Override
  public Map<String, Blob> signAgain(Sdk sdk, SigningKey key) throws IOException {
    Map<String, Blob> signatures = new HashMap<>();
    for (Map.Entry<String, Blob> file : artifacts.files(kind(), sdk.id()).entrySet()) {
      if (file.getKey().endsWith(DOCUMENT)) {
        signatures.put(file.getKey() + SIGNATURE, sign(file.getValue(), key));
      }
    }
    return signatures;
  }

  private Blob sign(Blob document, SigningKey key) throws IOException {
    return blobs.put(key.signStatement(new ByteArrayInputStream(blobs.readWhole(document))));
  }
}
