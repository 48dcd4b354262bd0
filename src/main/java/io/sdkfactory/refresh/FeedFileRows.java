package io.sdkfactory.refresh;

import io.quarkus.hibernate.orm.panache.PanacheRepositoryBase;
import jakarta.enterprise.context.ApplicationScoped;

@ApplicationScoped
class FeedFileRows implements PanacheRepositoryBase<FeedFileRow, FeedFileRow.Key> {}
