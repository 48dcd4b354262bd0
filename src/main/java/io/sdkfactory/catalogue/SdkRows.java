package io.sdkfactory.catalogue;

import io.quarkus.hibernate.orm.panache.PanacheRepositoryBase;
import io.sdkfactory.platform.database.Conditions;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;

@ApplicationScoped
class SdkRows implements PanacheRepositoryBase<SdkRow, String> {

  static final String STILL_SERVED = "s.goneAt is null";

  /** Selects from the SDKs that are still served. */
  List<SdkRow> select(Conditions conditions, String orderBy, int most) {
    conditions.require(STILL_SERVED);
    return find("from SdkRow s" + conditions.where() + orderBy, conditions.parameters())
        .range(0, most - 1)
        .list();
  }
}
