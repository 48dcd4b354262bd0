package io.sdkfactory.channel;

import io.quarkus.hibernate.orm.panache.PanacheRepositoryBase;
import io.sdkfactory.platform.database.ConflictException;
import io.sdkfactory.platform.database.Locks;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.Optional;

@ApplicationScoped
class ChannelRows implements PanacheRepositoryBase<ChannelRow, String> {
  private final Locks locks;

  ChannelRows(Locks locks) {
    this.locks = locks;
  }

  Optional<ChannelRow> living(String name) {
    return findByIdOptional(name).filter(row -> !row.deleted);
  }

  ChannelRow forChange(String name) {
    locks.take(Locks.Name.STATE);
    return living(name)
        .orElseThrow(
            () -> new ConflictException("The channel " + name + " has just been deleted."));
  }
}
