package io.sdkfactory.channel;

import io.quarkus.hibernate.orm.panache.PanacheRepositoryBase;
import io.sdkfactory.platform.database.ConflictException;
import io.sdkfactory.platform.database.Locks;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.Optional;
import lombok.RequiredArgsConstructor;

@ApplicationScoped
@RequiredArgsConstructor
class ChannelRows implements PanacheRepositoryBase<ChannelRow, String> {
  private final Locks locks;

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
