package io.sdkfactory.catalogue;

import io.quarkus.hibernate.orm.panache.PanacheRepositoryBase;
import io.sdkfactory.store.Blob;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.util.Map;
import java.util.Optional;

/** The sstate that is stored with eSDKs, and so outlasts any cache and reaches every replica. */
@ApplicationScoped
@Transactional
public class SstateObjects implements PanacheRepositoryBase<SstateRow, SstateRow.Key> {
  /** Finds an object by its path below the API's root. */
  public Optional<Blob> at(String path) {
    return find("path", path).firstResultOptional().map(row -> row.content.toBlob());
  }

  @Transactional(Transactional.TxType.MANDATORY)
  public void add(String sdkId, Map<String, Blob> objects) {
    objects.forEach((path, content) -> persist(new SstateRow(sdkId, path, content)));
  }

  void forget(String sdkId) {
    delete("sdkId", sdkId);
  }
}
