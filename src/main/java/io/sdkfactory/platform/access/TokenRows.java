package io.sdkfactory.platform.access;

import io.quarkus.hibernate.orm.panache.PanacheRepositoryBase;
import io.sdkfactory.core.Digest;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.Optional;

@ApplicationScoped
class TokenRows implements PanacheRepositoryBase<TokenRow, String> {
  Optional<TokenRow> withSecret(String secret) {
    return find("secretSha256", Digest.of(secret).hex()).firstResultOptional();
  }
}
