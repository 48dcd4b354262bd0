package io.sdkfactory.attachment;

import static java.util.stream.Collectors.toMap;

import io.quarkus.hibernate.orm.panache.PanacheRepositoryBase;
import io.sdkfactory.store.Blob;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Keeps the files that are attached to SDKs. A file is served while its SDK is, and stored until
 * the SDK expires.
 */
@ApplicationScoped
@Transactional
public class Attachments implements PanacheRepositoryBase<AttachmentRow, AttachmentRow.Key> {
  private static final String SERVED_IN_PROJECT =
      " from AttachmentRow a join SdkRow s on s.id = a.sdkId where s.project = ?1 and a.name = ?2 and s.goneAt is null";

  /** Attaches files to an SDK, which must have none of these names yet. */
  public void add(String sdkId, Map<String, Blob> files) {
    files.forEach((name, content) -> persist(new AttachmentRow(sdkId, name, content)));
  }

  public void addOrReplace(String sdkId, Map<String, Blob> files) {
    files.forEach(
        (name, content) -> getEntityManager().merge(new AttachmentRow(sdkId, name, content)));
  }

  public Optional<Blob> named(String sdkId, String name) {
    return findByIdOptional(new AttachmentRow.Key(sdkId, name)).map(row -> row.content.toBlob());
  }

  /** Returns the attachment of this name for each of the SDKs that has one, by SDK id. */
  public Map<String, Blob> ofEach(Collection<String> sdkIds, String name) {
    return list("sdkId in ?1 and name = ?2", sdkIds, name).stream()
        .collect(toMap(row -> row.sdkId, row -> row.content.toBlob()));
  }

  /** Returns the attachment of this name from the project's newest served SDK that has one. */
  public Optional<Blob> inProject(String project, String name) {
    return getEntityManager()
        .createQuery(
            "select a" + SERVED_IN_PROJECT + " order by s.createdAt desc", AttachmentRow.class)
        .setParameter(1, project)
        .setParameter(2, name)
        .setMaxResults(1)
        .getResultStream()
        .findFirst()
        .map(row -> row.content.toBlob());
  }

  /**
   * Returns an SDK's attachment, provided that the SDK belongs to the project and is still served.
   */
  public Optional<Blob> ofServed(String project, String sdkId, String name) {
    return getEntityManager()
        .createQuery("select a" + SERVED_IN_PROJECT + " and s.id = ?3", AttachmentRow.class)
        .setParameter(1, project)
        .setParameter(2, name)
        .setParameter(3, sdkId)
        .getResultStream()
        .findFirst()
        .map(row -> row.content.toBlob());
  }

  /** Returns the ids of a project's SDKs that have the name, in no order. */
  public List<String> sdksWith(String project, String name) {
    return getEntityManager()
        .createQuery("select a.sdkId" + SERVED_IN_PROJECT, String.class)
        .setParameter(1, project)
        .setParameter(2, name)
        .getResultList();
  }
}
