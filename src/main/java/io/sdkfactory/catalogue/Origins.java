package io.sdkfactory.catalogue;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.sdkfactory.core.Digest;
import io.sdkfactory.core.Json;
import io.sdkfactory.core.wire.Origin;
import io.sdkfactory.core.wire.SdkPackage;
import io.sdkfactory.core.wire.Side;
import io.sdkfactory.engine.spec.CanonicalJson;
import io.sdkfactory.platform.access.Scope;
import io.sdkfactory.platform.database.Conditions;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.transaction.Transactional;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;

/** Keeps what SDKs' packages were built from. Each origin is stored once, under its digest. */
@ApplicationScoped
@Transactional
@RequiredArgsConstructor
public class Origins {
  private static final int AT_ONCE = 500;
  private static final int CACHED_CHARACTERS = 8 << 20;

  private final EntityManager database;
  private final Cache<String, Map.Entry<Origin, Integer>> known =
      Caffeine.newBuilder()
          .maximumWeight(CACHED_CHARACTERS)
          .<String, Map.Entry<Origin, Integer>>weigher((digest, one) -> one.getValue())
          .build();

  /** One package of an SDK. The digest is empty if its origin is not known. */
  public record Part(Side side, String name, String version, String digest) {}

  /** An SDK that has an origin. */
  public record Holder(String sdkId, String project, Instant createdAt) {}

  public List<Part> partsOf(String sdkId) {
    return database
        .createQuery(
            "select side, name, version, coalesce(origin, '') from PackageRow where sdkId = ?1",
            Part.class)
        .setParameter(1, sdkId)
        .getResultList();
  }

  public Optional<Origin> find(String digest) {
    return digest.isEmpty()
        ? Optional.empty()
        : Optional.ofNullable(known.get(digest, this::load)).map(Map.Entry::getKey);
  }

  /** Returns the packages whose origins records list under any of these keys. */
  public List<Part> listedUnder(Collection<String> keys) {
    return database
        .createQuery(
            "select distinct name, version, origin from NameRow where lookup in ?1 and origin <> ''",
            Object[].class)
        .setParameter(1, keys)
        .getResultStream()
        .map(row -> new Part(Side.TARGET, (String) row[0], (String) row[1], (String) row[2]))
        .toList();
  }

  /** Returns the newest served SDKs that have an origin. */
  public List<Holder> holders(String digest, Scope scope, int most) {
    Conditions onSdk = new Conditions();
    onSdk.require("s.id = p.sdkId and s.goneAt is null");
    scope.limit(onSdk, "s.project");
    Conditions conditions = onSdk.metByAny("SdkRow s");
    conditions.add("p.origin = ?", digest);
    // H2 walks an index only if the order names its first column too.
    return conditions
        .query(
            database,
            "select distinct p.sdkId, p.sdkCreatedAt, p.origin, (select o.project from SdkRow o where o.id = p.sdkId) from PackageRow p",
            " order by p.origin desc, p.sdkCreatedAt desc, p.sdkId desc")
        .setMaxResults(most)
        .getResultStream()
        .map(row -> new Holder((String) row[0], (String) row[3], (Instant) row[1]))
        .toList();
  }

  /** Tells whether an earlier version has published packages whose origins are not known. */
  public boolean lacksAny() {
    return !database
        .createQuery("select sdkId from PackageRow where origin is null", String.class)
        .setMaxResults(1)
        .getResultList()
        .isEmpty();
  }

  /** Stores what is new of these packages, and returns each one's digest. */
  List<String> keep(List<SdkPackage> packages) {
    Map<String, String> texts = new HashMap<>();
    List<String> digests = new ArrayList<>();
    for (SdkPackage one : packages) {
      String text = one.origin() == null ? "" : Json.MAPPER.valueToTree(one.origin()).toString();
      digests.add(text.isEmpty() ? "" : Digest.of(text).hex());
      texts.put(digests.get(digests.size() - 1), text);
    }
    texts.keySet().removeAll(among("select digest from OriginRow where digest in ?1", digests));
    texts.remove("");
    texts.forEach(
        (digest, text) -> {
          OriginRow row = new OriginRow();
          row.digest = digest;
          row.json = text;
          database.persist(row);
        });
    Set<String> named =
        among(
            "select concat(name, ' ', version, ' ', origin) from NameRow where name in ?1",
            packages.stream().map(SdkPackage::name).toList());
    for (int i = 0; i < packages.size(); i++) {
      SdkPackage one = packages.get(i);
      if (named.add(one.name() + " " + one.version() + " " + digests.get(i))) {
        addName(one, digests.get(i));
      }
    }
    return digests;
  }

  private void addName(SdkPackage one, String digest) {
    Origin origin = one.origin();
    for (String key : origin == null || origin.keys().isEmpty() ? List.of("") : origin.keys()) {
      NameRow row = new NameRow();
      row.name = one.name();
      row.version = one.version();
      row.source = origin == null ? "" : origin.name();
      row.lookup = key;
      row.origin = digest;
      database.persist(row);
    }
  }

  private Set<String> among(String query, List<String> values) {
    Set<String> found = new HashSet<>();
    for (int i = 0; i < values.size(); i += AT_ONCE) {
      List<String> some = values.subList(i, Math.min(values.size(), i + AT_ONCE));
      found.addAll(database.createQuery(query, String.class).setParameter(1, some).getResultList());
    }
    return found;
  }

  private Map.@Nullable Entry<Origin, Integer> load(String digest) {
    return among("select json from OriginRow where digest in ?1", List.of(digest)).stream()
        .findFirst()
        .map(json -> Map.entry(CanonicalJson.read(json, Origin.class), json.length()))
        .orElse(null);
  }
}
