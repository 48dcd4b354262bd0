package io.sdkfactory.catalogue;

import io.quarkus.hibernate.orm.panache.PanacheRepositoryBase;
import io.sdkfactory.platform.database.Conditions;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;

@ApplicationScoped
class PackageRows implements PanacheRepositoryBase<PackageRow, PackageRow.Key> {

  List<PackageRow> select(Conditions conditions, int most) {
    return find(
            "from PackageRow p" + conditions.where() + " order by p.ordinal",
            conditions.parameters())
        .range(0, most - 1)
        .list();
  }
}
