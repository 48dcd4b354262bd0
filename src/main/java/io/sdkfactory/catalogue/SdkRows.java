package io.sdkfactory.catalogue;

import io.quarkus.hibernate.orm.panache.PanacheRepositoryBase;
import io.sdkfactory.store.Conditions;
import io.sdkfactory.store.Facet;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;

@ApplicationScoped
class SdkRows implements PanacheRepositoryBase<SdkRow, String> {

  List<Facet> countBy(String field, Conditions conditions) {
    conditions.require("s.goneAt is null");
    return Facet.count(getEntityManager(), "SdkRow s", "s." + field, conditions);
  }

  /** Among those that are still served. */
  List<SdkRow> select(Conditions conditions, SdkOrder order, int most) {
    conditions.require("s.goneAt is null");
    return find("from SdkRow s" + conditions.where() + order.orderBy(), conditions.parameters())
        .range(0, most - 1)
        .list();
  }
}
