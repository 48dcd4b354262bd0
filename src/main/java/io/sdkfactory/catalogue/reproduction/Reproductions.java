package io.sdkfactory.catalogue.reproduction;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;

import io.quarkus.hibernate.orm.panache.PanacheRepositoryBase;
import io.sdkfactory.catalogue.Sdk;
import io.sdkfactory.core.Digest;
import io.sdkfactory.core.verify.Keyring;
import io.sdkfactory.core.verify.Rejection;
import io.sdkfactory.core.verify.ReproductionStatement;
import io.sdkfactory.core.verify.SignedReproduction;
import io.sdkfactory.core.verify.Verifier;
import io.sdkfactory.core.wire.Reproduction;
import io.sdkfactory.engine.spec.CanonicalJson;
import io.sdkfactory.platform.access.Audit;
import io.sdkfactory.platform.access.Caller;
import io.sdkfactory.platform.database.ConflictException;
import io.sdkfactory.platform.database.Locks;
import io.sdkfactory.platform.signing.Keys;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.io.IOException;
import java.time.Clock;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import lombok.RequiredArgsConstructor;

/** Keeps the statements that are attached to SDKs. */
@ApplicationScoped
@Transactional(rollbackOn = Exception.class)
@RequiredArgsConstructor
public class Reproductions implements PanacheRepositoryBase<ReproductionRow, String> {
  private static final int MOST_OF_OTHERS = 32;

  private final Keys keys;
  private final Audit audit;
  private final Locks locks;
  private final Comparer comparer;
  private final Clock clock;

  /** Lists the reproductions of an SDK, oldest first. */
  public List<Reproduction> of(String sdkId) {
    return ofEach(List.of(sdkId)).getOrDefault(sdkId, List.of());
  }

  /** Lists the reproductions of several SDKs by SDK id, leaving out the SDKs that have none. */
  public Map<String, List<Reproduction>> ofEach(Collection<String> sdkIds) {
    return find("originalId in ?1 order by createdAt, id", sdkIds)
        .project(ReproductionRow.Listed.class)
        .list()
        .stream()
        .collect(
            groupingBy(
                ReproductionRow.Listed::originalId,
                mapping(ReproductionRow.Listed::toReproduction, toList())));
  }

  /**
   * Finds a signed statement. Our own come with our present keyring, so that a revocation shows.
   */
  public Optional<SignedReproduction> signed(String originalId, String id) throws IOException {
    ReproductionRow row = findById(id);
    if (row == null || !row.originalId.equals(originalId)) {
      return Optional.empty();
    }
    SignedReproduction kept = CanonicalJson.read(row.signedJson, SignedReproduction.class);
    return Optional.of(
        row.own
            ? new SignedReproduction(
                kept.envelope(), kept.signature(), new String(keys.armouredKeyring(), UTF_8))
            : kept);
  }

  /** Records a statement of our own, in the transaction that ends its build. */
  public void record(String buildId, Comparer.Result result) {
    persist(
        new ReproductionRow(
            buildId,
            result.originalId(),
            true,
            result.signed(),
            result.verified(),
            clock.instant()));
  }

  /** Verifies and attaches another installation's statement. Attaching it twice changes nothing. */
  @Transactional(Transactional.TxType.NOT_SUPPORTED)
  public Reproduction add(Sdk sdk, SignedReproduction signed, Caller by)
      throws Rejection, IOException {
    Keyring theirs = signed.keyring();
    SignedReproduction.Verified verified =
        signed.verify(new Verifier(theirs, theirs.fingerprints()));
    requireAbout(sdk, verified.statement());
    comparer.requireTrueOf(Original.of(sdk), verified.statement().predicate());
    return addChecked(sdk, signed, verified, by);
  }

  Reproduction addChecked(
      Sdk sdk, SignedReproduction signed, SignedReproduction.Verified verified, Caller by) {
    String said = sdk.id() + verified.key() + signed.envelope().path("payload").asText();
    String id = UUID.nameUUIDFromBytes(Digest.of(said).hex().getBytes(UTF_8)).toString();
    locks.take(Locks.Name.STATE);
    ReproductionRow row = findById(id);
    if (row == null) {
      if (count("originalId = ?1 and not own", sdk.id()) >= MOST_OF_OTHERS) {
        throw new ConflictException(
            "The SDK has %d statements of others already. An admin can remove some."
                .formatted(MOST_OF_OTHERS));
      }
      row = new ReproductionRow(id, sdk.id(), false, signed, verified, clock.instant());
      persist(row);
      audit.record(by, "sdk.reproduction-added", sdk.spec().project(), sdk.id(), id);
    }
    return row.toReproduction();
  }

  /**
   * Removes another installation's statement, and returns whether it did. Our own cannot be
   * removed.
   */
  public boolean remove(Sdk sdk, String id, Caller by) {
    boolean removed = delete("originalId = ?1 and id = ?2 and not own", sdk.id(), id) > 0;
    if (removed) {
      audit.record(by, "sdk.reproduction-removed", sdk.spec().project(), sdk.id(), id);
    }
    return removed;
  }

  private static void requireAbout(Sdk sdk, ReproductionStatement statement) throws Rejection {
    if (!statement.installer().equals(sdk.installer().content().digest())) {
      throw new Rejection(
          Rejection.Reason.WRONG_DIGEST,
          "The statement is about the installer " + statement.installer() + ", not this SDK's.");
    }
    if (!statement.predicate().inputDigest().equals(sdk.spec().inputDigest(sdk.lock()))) {
      throw new Rejection(
          Rejection.Reason.WRONG_STATEMENT,
          "The statement is about another spec or lock than this SDK's.");
    }
  }
}
