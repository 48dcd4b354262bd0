package io.sdkfactory.channel;

import io.quarkus.hibernate.orm.panache.PanacheRepositoryBase;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;

@ApplicationScoped
class MoveRows implements PanacheRepositoryBase<MoveRow, MoveRow.Key> {
  List<MoveRow> newestFirst(String channel, long before, int most) {
    return find("channel = ?1 and ordinal < ?2 order by ordinal desc", channel, before)
        .range(0, most - 1)
        .list();
  }
}
