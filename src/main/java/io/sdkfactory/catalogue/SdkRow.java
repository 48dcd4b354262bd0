package io.sdkfactory.catalogue;

import static java.util.Objects.requireNonNullElse;

import io.sdkfactory.core.Digest;
import io.sdkfactory.engine.Caches;
import io.sdkfactory.engine.check.TestReport;
import io.sdkfactory.engine.spec.CanonicalJson;
import io.sdkfactory.engine.spec.Lock;
import io.sdkfactory.engine.spec.Selection;
import io.sdkfactory.engine.spec.Spec;
import io.sdkfactory.platform.blobs.Blob;
import jakarta.persistence.CollectionTable;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.Comparator;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * An SDK as stored. The spec's fields are repeated as columns, to filter and sort by; an absent one
 * is empty, not null, so that paging can compare it.
 */
@Entity
@Table(name = "sdk")
class SdkRow {
  @Id String id;
  String buildId;
  Instant createdAt;
  String engine;
  String project;
  String template;
  String machine;
  String distro;

  String image;
  String kind;
  String host;
  String inputDigest;
  String checkoutDigest;
  String specJson;
  String lockJson;
  String testsJson;
  boolean tested;
  long installedSize;

  @Enumerated(EnumType.STRING)
  Caches.Tier caches;

  String keyFingerprint;
  @Nullable String ownSpecDigest;
  @Nullable String architecture;
  @Nullable String baseId;

  /** The text that searches look in. */
  @Nullable String searchText;

  @Nullable Instant goneAt;
  @Nullable String goneReason;
  @Nullable String successorId;

  /** Whether its files have been let go. */
  boolean expired;

  @ElementCollection
  @CollectionTable(name = "sdk_file", joinColumns = @JoinColumn(name = "sdk_id"))
  Set<FileColumns> files;

  SdkRow() {}

  SdkRow(Sdk sdk) {
    Spec spec = sdk.spec();
    id = sdk.id();
    buildId = sdk.buildId();
    createdAt = sdk.createdAt();
    engine = sdk.engine();
    project = spec.project();
    Selection selection = spec.selection(sdk.lock());
    template = requireNonNullElse(spec.template(), "");
    machine = selection.machine();
    distro = selection.distro();
    image = requireNonNullElse(selection.image(), "");
    kind = spec.kind().toString();
    host = spec.host();
    inputDigest = spec.inputDigest(sdk.lock()).hex();
    checkoutDigest = spec.inputDigest(sdk.lock().beforeParsing()).hex();
    specJson = CanonicalJson.write(spec);
    lockJson = CanonicalJson.write(sdk.lock());
    testsJson = CanonicalJson.write(sdk.tests());
    tested = sdk.tests().status() == TestReport.Status.PASSED;
    installedSize = sdk.installedSize();
    caches = sdk.caches();
    keyFingerprint = sdk.keyFingerprint();
    baseId = sdk.lock().base();
    ownSpecDigest = spec.digest().hex();
    files = sdk.files().stream().map(FileColumns::of).collect(Collectors.toSet());
  }

  Sdk toSdk() {
    return new Sdk(
        id,
        buildId,
        createdAt,
        engine,
        CanonicalJson.read(specJson, Spec.class),
        CanonicalJson.read(lockJson, Lock.class),
        CanonicalJson.read(testsJson, TestReport.class),
        installedSize,
        caches,
        keyFingerprint,
        files.stream()
            .map(FileColumns::toFile)
            .sorted(Comparator.comparing(SdkFile::role).thenComparing(SdkFile::name))
            .toList(),
        architecture);
  }

  @Embeddable
  record FileColumns(
      String name,
      @Enumerated(EnumType.STRING) FileRole role,
      String digest,
      long bytes,
      String signatureDigest,
      long signatureBytes) {

    static FileColumns of(SdkFile file) {
      return new FileColumns(
          file.name(),
          file.role(),
          file.content().digest().hex(),
          file.content().size(),
          file.signature().digest().hex(),
          file.signature().size());
    }

    SdkFile toFile() {
      return new SdkFile(
          name,
          role,
          new Blob(new Digest(digest), bytes),
          new Blob(new Digest(signatureDigest), signatureBytes));
    }
  }
}
