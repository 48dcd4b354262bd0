package io.sdkfactory.catalogue.artifact;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toMap;

import io.quarkus.hibernate.orm.panache.PanacheQuery;
import io.quarkus.hibernate.orm.panache.PanacheRepositoryBase;
import io.sdkfactory.engine.Caches;
import io.sdkfactory.engine.spec.Lock;
import io.sdkfactory.engine.spec.Selection;
import io.sdkfactory.engine.spec.Spec;
import io.sdkfactory.platform.access.Scope;
import io.sdkfactory.platform.blobs.Blob;
import io.sdkfactory.platform.database.Conditions;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Keeps the files of artifacts, whose owner is an SDK, a channel or a project. An SDK's are served
 * while it is, and stored until it expires.
 */
@ApplicationScoped
@Transactional
public class Artifacts implements PanacheRepositoryBase<ArtifactRow, ArtifactRow.Key> {
  private static final String SERVED_IN_PROJECT =
      "select a from ArtifactRow a join SdkRow s on s.id = a.owner"
          + " where a.kind = ?1 and s.project = ?2 and a.name = ?3 and s.goneAt is null";

  /** Adds files, none of whose names the owner may have yet. */
  public void add(ArtifactKind kind, String owner, Map<String, Blob> files) {
    files.forEach((name, content) -> persist(new ArtifactRow(kind, owner, name, content)));
  }

  public void addOrReplace(ArtifactKind kind, String owner, Map<String, Blob> files) {
    files.forEach(
        (name, content) -> getEntityManager().merge(new ArtifactRow(kind, owner, name, content)));
  }

  public void remove(ArtifactKind kind, String owner) {
    delete("kind = ?1 and owner = ?2", kind, owner);
  }

  /** Removes the files whose names start so, and tells whether there were any. */
  public boolean removeUnder(ArtifactKind kind, String owner, String prefix) {
    return delete("kind = ?1 and owner = ?2 and locate(?3, name) = 1", kind, owner, prefix) > 0;
  }

  public List<String> owners(ArtifactKind kind) {
    return getEntityManager()
        .createQuery(
            "select distinct owner from ArtifactRow where kind = ?1 order by owner", String.class)
        .setParameter(1, kind)
        .getResultList();
  }

  public void removeAllOf(String sdkId) {
    delete("owner = ?1 and kind in ?2", sdkId, ArtifactKind.OF_SDKS);
  }

  public Optional<Blob> file(ArtifactKind kind, String owner, String name) {
    return findByIdOptional(new ArtifactRow.Key(owner, kind, name))
        .map(row -> row.content.toBlob());
  }

  /** Returns all of an artifact's files by name. */
  public Map<String, Blob> files(ArtifactKind kind, String owner) {
    return list("kind = ?1 and owner = ?2", kind, owner).stream()
        .collect(toMap(row -> row.name, row -> row.content.toBlob()));
  }

  /** Returns the file of this name for each of the owners that has one. */
  public Map<String, Blob> ofEach(ArtifactKind kind, Collection<String> owners, String name) {
    return byOwner(list("kind = ?1 and owner in ?2 and name = ?3", kind, owners, name));
  }

  /** Returns the file of this name for each of a project's served SDKs that has one. */
  public Map<String, Blob> ofEachServed(ArtifactKind kind, String project, String name) {
    return byOwner(list(SERVED_IN_PROJECT, kind, project, name));
  }

  /** Returns the file of this name from the project's newest served SDK that has one. */
  public Optional<Blob> newestServed(ArtifactKind kind, String project, String name) {
    return first(find(SERVED_IN_PROJECT + " order by s.createdAt desc", kind, project, name));
  }

  /** Returns the file of this name from the oldest served SDK that was built with such caches. */
  public Optional<Map.Entry<String, Blob>> oldestServed(
      ArtifactKind kind, Caches caches, String name) {
    String query = SERVED_IN_PROJECT + " and s.caches = ?4 order by s.createdAt";
    return find(query, kind, caches.project(), name, caches.tier())
        .firstResultOptional()
        .map(row -> Map.entry(row.owner, row.content.toBlob()));
  }

  /** Returns the served SDKs that have the most of these files, newest first, with their names. */
  public Map<String, List<String>> holders(
      ArtifactKind kind, Scope scope, Collection<String> names, int most) {
    Conditions conditions = new Conditions();
    conditions.add("a.kind = ? and s.goneAt is null", kind);
    conditions.add("a.name in ?", names);
    scope.limit(conditions, "s.project");
    Map<String, List<String>> found = new LinkedHashMap<>();
    for (Object[] row :
        conditions
            .query(
                getEntityManager(),
                "select s.id, count(*) from ArtifactRow a join SdkRow s on s.id = a.owner",
                " group by s.id, s.createdAt order by count(*) desc, s.createdAt desc")
            .setMaxResults(most)
            .getResultList()) {
      List<ArtifactRow> held = list("kind = ?1 and owner = ?2 and name in ?3", kind, row[0], names);
      found.put((String) row[0], held.stream().map(one -> one.name).toList());
    }
    return found;
  }

  /** Returns an SDK's file, provided that the SDK belongs to the project and is still served. */
  public Optional<Blob> ofServed(ArtifactKind kind, String project, String sdkId, String name) {
    return first(find(SERVED_IN_PROJECT + " and s.id = ?4", kind, project, name, sdkId));
  }

  /** Returns the two SDKs that have such a file and are most like one, with its base first. */
  public List<String> neighbours(ArtifactKind kind, String name, Spec spec, Lock lock) {
    String query =
        """
        select a from ArtifactRow a join SdkRow s on s.id = a.owner
        where a.kind = ?1 and a.name = ?2 and s.project = ?3
        order by case when s.id = ?4 then 0 when s.ownSpecDigest = ?5 then 1
                      when s.machine = ?6 and s.distro = ?7 then 2 else 3 end,
                 s.createdAt desc
        """;
    Selection built = spec.selection(lock);
    String base = requireNonNullElse(lock.base(), "");
    return find(
            query,
            kind,
            name,
            spec.project(),
            base,
            spec.digest().hex(),
            built.machine(),
            built.distro())
        .range(0, 1)
        .list()
        .stream()
        .map(row -> row.owner)
        .toList();
  }

  private static Optional<Blob> first(PanacheQuery<ArtifactRow> rows) {
    return rows.firstResultOptional().map(row -> row.content.toBlob());
  }

  private static Map<String, Blob> byOwner(List<ArtifactRow> rows) {
    return rows.stream().collect(toMap(row -> row.owner, row -> row.content.toBlob()));
  }
}
