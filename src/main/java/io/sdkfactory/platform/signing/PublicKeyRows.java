package io.sdkfactory.platform.signing;

import io.quarkus.hibernate.orm.panache.PanacheRepositoryBase;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;
import java.util.Optional;

@ApplicationScoped
class PublicKeyRows implements PanacheRepositoryBase<PublicKeyRow, String> {
  List<PublicKeyRow> newestFirst() {
    return list("order by createdAt desc");
  }

  Optional<PublicKeyRow> newest() {
    return find("order by createdAt desc").firstResultOptional();
  }
}
