package io.sdkfactory.access;

import io.quarkus.hibernate.orm.panache.PanacheRepositoryBase;
import jakarta.enterprise.context.ApplicationScoped;

@ApplicationScoped
class TokenRows implements PanacheRepositoryBase<TokenRow, String> {}
