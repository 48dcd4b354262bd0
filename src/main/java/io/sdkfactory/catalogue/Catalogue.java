package io.sdkfactory.catalogue;

import static java.util.Objects.requireNonNullElse;

import io.sdkfactory.core.Digest;
import io.sdkfactory.core.wire.CveChanges;
import io.sdkfactory.core.wire.LicenseReport;
import io.sdkfactory.core.wire.Origin;
import io.sdkfactory.core.wire.PackageMatch;
import io.sdkfactory.core.wire.Page;
import io.sdkfactory.core.wire.SdkDiff;
import io.sdkfactory.core.wire.SdkPackage;
import io.sdkfactory.core.wire.Side;
import io.sdkfactory.engine.Caches;
import io.sdkfactory.engine.spec.Lock;
import io.sdkfactory.platform.access.Audit;
import io.sdkfactory.platform.access.Caller;
import io.sdkfactory.platform.access.Scope;
import io.sdkfactory.platform.database.Conditions;
import io.sdkfactory.platform.database.Facet;
import io.sdkfactory.platform.database.IdPrefix;
import io.sdkfactory.platform.database.Locks;
import io.sdkfactory.platform.database.PageRequest;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;

/** Adds and finds published SDKs. */
@ApplicationScoped
@Transactional
@RequiredArgsConstructor
public class Catalogue {
  // Neither signed by a revoked key, nor damaged in anything that its spec asked for.
  private static final String SOUND =
      "not exists (select 1 from PublicKeyRow k where k.fingerprint = s.keyFingerprint and k.revokedAt is not null)"
          + " and not exists (select 1 from CheckRow c, SdkRow o join o.files f where c.damage is not null and o = s and c.digest in (f.digest, f.signatureDigest))"
          + " and not exists (select 1 from CheckRow c, PartRow p, SdkRow o join o.files f where c.damage is not null and o = s and c.digest = p.content.digest and p.whole = f.digest)"
          + " and not exists (select 1 from CheckRow c, ArtifactRow a where c.damage is not null and a.owner = s.id and c.digest = a.content.digest and a.kind in (IMAGE, PACKAGE_FEED))";

  private final SdkRows sdks;
  private final PackageRows packages;
  private final Audit audit;
  private final Locks locks;
  private final Availability availability;
  private final SdkSearch search;
  private final SdkFacets facets;
  private final WordSearch words;
  private final Origins origins;

  /**
   * Adds an SDK whose files are in the store already. It joins the transaction that finishes the
   * build, and detaches every row which that transaction has read.
   */
  @Transactional(Transactional.TxType.MANDATORY)
  public void publish(Sdk sdk, List<SdkPackage> contents) {
    locks.limitIdleTime();
    SdkRow row = new SdkRow(sdk);
    words.describe(row, sdk, contents.stream().map(SdkPackage::name).toList());
    sdks.persistAndFlush(row);
    recordAnswer(sdk.id(), sdk.spec().digest());
    List<SdkPackage> sorted =
        contents.stream()
            .sorted(Comparator.comparing(SdkPackage::name).thenComparing(SdkPackage::side))
            .toList();
    List<String> digests = origins.keep(sorted);
    for (int i = 0; i < sorted.size(); i++) {
      packages.persist(new PackageRow(sdk, i, sorted.get(i), digests.get(i)));
    }
    // Flush now: by the next query, the caller may be holding a lock.
    packages.flush();
    packages.getEntityManager().clear();
  }

  /** Finds the newest SDK made from these inputs that a build with those caches can trust. */
  public Optional<String> builtFrom(Digest inputDigest, Caches caches) {
    Conditions conditions = reusableWith(caches);
    conditions.add("s.inputDigest = ?", inputDigest.hex());
    return newest(conditions).map(row -> row.id);
  }

  /** Tells whether an SDK is served, whole, and signed by a key that has not been revoked. */
  public boolean isSound(String id) {
    Conditions conditions = new Conditions();
    conditions.require(SOUND);
    conditions.add("s.id = ?", id);
    return newest(conditions).isPresent();
  }

  /** Finds the lock of the newest SDK that had these inputs before any recipe was parsed. */
  public Optional<Lock> lockBuiltFromCheckout(Digest checkoutDigest, Caches caches) {
    Conditions conditions = reusableWith(caches);
    conditions.add("s.checkoutDigest = ?", checkoutDigest.hex());
    return newest(conditions).map(row -> row.toSdk().lock());
  }

  /** Records that a spec resolved to an existing SDK, so that {@link #latest} finds it. */
  @Transactional(Transactional.TxType.MANDATORY)
  public void recordAnswer(String sdkId, Digest specDigest) {
    sdks.getEntityManager().merge(new AnswerRow(specDigest, sdks.findById(sdkId)));
  }

  /**
   * Records that an SDK was signed again. The list holds its files with their new signatures, and
   * any files that were added beside them.
   */
  public Sdk replaceSignatures(String id, String keyFingerprint, List<SdkFile> files, Caller by) {
    locks.take(Locks.Name.STATE);
    availability.require(id);
    SdkRow row = sdks.findById(id);
    audit.record(by, "sdk.resigned", row.project, id, row.keyFingerprint + " to " + keyFingerprint);
    row.keyFingerprint = keyFingerprint;
    row.files = files.stream().map(SdkRow.FileColumns::of).collect(Collectors.toSet());
    return row.toSdk();
  }

  /** Lists the served SDKs whose key is retired but not revoked, newest first. */
  public List<String> signedByRetiredKeys(String presentKey) {
    return sdks.getEntityManager()
        .createQuery(
            "select s.id from PublicKeyRow k join SdkRow s on s.keyFingerprint = k.fingerprint"
                + " where k.fingerprint <> ?1 and k.revokedAt is null and s.goneAt is null order by s.createdAt desc",
            String.class)
        .setParameter(1, presentKey)
        .getResultList();
  }

  /** Tells whether an SDK was built for a spec, or reused for it. */
  public boolean answers(String sdkId, Digest specDigest) {
    return sdks.getEntityManager().find(AnswerRow.class, new AnswerRow.Key(specDigest.hex(), sdkId))
        != null;
  }

  /** Completes an SDK's id from an {@link IdPrefix}. Only SDKs in the scope are considered. */
  public String completeId(String given, Scope scope) {
    Conditions visible = new Conditions();
    scope.limit(visible, "r.project");
    return IdPrefix.completed(given, sdks.getEntityManager(), "SdkRow", "r.id", visible);
  }

  /** Finds an SDK even if it has been withdrawn or has expired. An expired SDK has no files. */
  public Optional<Sdk> find(String id) {
    return sdks.findByIdOptional(id).map(SdkRow::toSdk);
  }

  /** Finds an SDK in the scope, and throws {@link SdkGoneException} if it is no longer served. */
  public Optional<Sdk> findServed(String id, Scope scope) {
    return sdks.findByIdOptional(id)
        .filter(row -> scope.covers(row.project))
        .map(availability::served)
        .map(SdkRow::toSdk);
  }

  public Optional<Sdk> latest(Scope scope, Digest specDigest, boolean acceptUntested) {
    Conditions conditions = new Conditions();
    scope.limit(conditions, "s.project");
    conditions.add("s.tested = ?", acceptUntested ? null : true);
    conditions.require(SOUND);
    return search.newestFor(specDigest, conditions).map(SdkRow::toSdk);
  }

  public Page<Sdk> list(SdkFilter filter, SdkOrder order, PageRequest page) {
    SdkRow last =
        page.cursor() == null
            ? null
            : sdks.findByIdOptional(page.cursor())
                .filter(row -> filter.scope().covers(row.project))
                .orElseThrow(page::badCursor);
    return Page.of(search.page(filter, order, last, page.limit() + 1), page.limit(), row -> row.id)
        .map(SdkRow::toSdk);
  }

  /** Counts the matching SDKs by the values of each of {@link SdkFilter#FIELDS}. */
  public Map<String, List<Facet>> facets(SdkFilter filter) {
    return facets.count(filter);
  }

  /** Counts an SDK's host and target packages whose names contain a text. */
  public List<Facet> sidesOf(String sdkId, @Nullable String text) {
    Conditions conditions = new Conditions();
    conditions.add("p.sdkId = ?", sdkId);
    conditions.addContaining("lower(p.name) like ?", text);
    return Facet.count(packages.getEntityManager(), "PackageRow p", "p.side", conditions);
  }

  public Page<SdkPackage> packagesOf(
      String sdkId, @Nullable Side side, @Nullable String text, PageRequest page) {
    Conditions conditions = new Conditions();
    conditions.add("p.sdkId = ?", sdkId);
    conditions.add("p.side = ?", side);
    conditions.addContaining("lower(p.name) like ?", text);
    conditions.add("p.ordinal > ?", page.numericCursor());
    return Page.of(
            packages.select(conditions, page.limit() + 1),
            page.limit(),
            row -> Long.toString(row.ordinal))
        .map(PackageRow::toPackage);
  }

  /** Lists all of an SDK's packages, sorted by name. */
  public List<SdkPackage> allPackagesOf(String sdkId) {
    return packages.list("sdkId = ?1 order by ordinal", sdkId).stream()
        .map(PackageRow::toPackage)
        .toList();
  }

  public SdkDiff diff(Sdk from, Sdk to) {
    return SdkDiffs.between(
        from,
        allPackagesOf(from.id()),
        to,
        allPackagesOf(to.id()),
        cvesBetween(from.id(), to.id()));
  }

  public CveChanges cvesBetween(String fromId, String toId) {
    return CveDiffs.between(origins, fromId, toId);
  }

  /** Returns, for each of these SDKs, the first few packages that a search has matched. */
  public Map<String, List<PackageMatch>> matchesIn(List<Sdk> found, SdkFilter filter) {
    return words.matchesIn(found, filter);
  }

  public LicenseReport licensesOf(String sdkId) {
    List<LicenseReport.Licensed> all = new ArrayList<>();
    Map<String, List<String>> byLicense = new TreeMap<>();
    for (PackageRow row : packages.list("sdkId = ?1 order by ordinal", sdkId)) {
      String declared = requireNonNullElse(row.license, LicenseReport.NOT_KNOWN);
      List<String> mentioned =
          origins.find(requireNonNullElse(row.origin, "")).map(Origin::licenses).orElse(List.of());
      all.add(new LicenseReport.Licensed(row.side, row.name, row.version, declared, mentioned));
      byLicense
          .computeIfAbsent(declared, unused -> new ArrayList<>())
          .add(row.name + (row.side == Side.HOST ? " (host)" : ""));
    }
    return new LicenseReport(all, byLicense);
  }

  private static Conditions reusableWith(Caches caches) {
    Conditions conditions = new Conditions();
    conditions.require(SOUND);
    conditions.add("s.caches in ?", caches.tier().andAbove());
    return conditions;
  }

  private Optional<SdkRow> newest(Conditions conditions) {
    return sdks.select(conditions, SdkOrder.NEWEST_FIRST.orderBy(), 1).stream().findFirst();
  }
}
