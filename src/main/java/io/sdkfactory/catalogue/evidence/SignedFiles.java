package io.sdkfactory.catalogue.evidence;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import io.sdkfactory.catalogue.FileRole;
import io.sdkfactory.catalogue.SdkFile;
import io.sdkfactory.core.Digest;
import io.sdkfactory.engine.BuildFailure;
import io.sdkfactory.engine.spec.CanonicalJson;
import io.sdkfactory.platform.blobs.Blob;
import io.sdkfactory.platform.blobs.Blobs;
import io.sdkfactory.platform.database.ConflictException;
import io.sdkfactory.platform.signing.Envelope;
import io.sdkfactory.platform.signing.SigningKey;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import lombok.RequiredArgsConstructor;

/** The files of one SDK, each stored and signed as it is added. */
@RequiredArgsConstructor
public final class SignedFiles {
  private final Blobs store;
  private final SigningKey key;
  private final List<SdkFile> files = new ArrayList<>();
  private final Set<String> names = new HashSet<>();

  public List<SdkFile> all() {
    return List.copyOf(files);
  }

  public SdkFile add(FileRole role, Path file) throws IOException {
    return addStored(role, file.getFileName().toString(), store.put(file));
  }

  public SdkFile add(FileRole role, String name, byte[] content) throws IOException {
    return addStored(role, name, store.put(content));
  }

  /** Signs the stored copy, which is the one that will be served, if it still has its digest. */
  public SdkFile addStored(FileRole role, String name, Blob blob) throws IOException {
    MessageDigest hash = Digest.newHash();
    byte[] signature;
    try (InputStream stored = new DigestInputStream(store.open(blob), hash)) {
      signature = role == FileRole.SCRIPT_INVENTORY ? key.signStatement(stored) : key.sign(stored);
    }
    if (!Digest.of(hash).equals(blob.digest())) {
      throw new ConflictException(
          "The stored copy of " + name + " is damaged, and has not been signed.");
    }
    SdkFile file = new SdkFile(name, role, blob, store.put(signature));
    if (!names.add(file.name()) || !names.add(file.signatureName())) {
      throw BuildFailure.badOutput("two files are named " + name);
    }
    files.add(file);
    return file;
  }

  /** Lists the files so far, for {@code sha256sum -c}. */
  public void addChecksums() throws IOException {
    String lines =
        files.stream()
            .map(file -> file.content().digest() + "  " + file.name() + "\n")
            .collect(joining());
    add(FileRole.CHECKSUMS, "SHA256SUMS", lines.getBytes(UTF_8));
  }

  /** Adds an in-toto statement, in an envelope. */
  public void addProvenance(String name, byte[] statement) throws IOException {
    Envelope envelope = key.seal("application/vnd.in-toto+json", statement);
    add(FileRole.PROVENANCE, name, (CanonicalJson.write(envelope) + "\n").getBytes(UTF_8));
  }
}
