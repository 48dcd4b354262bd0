package io.sdkfactory.platform.access;

import io.quarkus.hibernate.orm.panache.PanacheRepositoryBase;
import jakarta.enterprise.context.ApplicationScoped;

@ApplicationScoped
class AuditRows implements PanacheRepositoryBase<AuditRow, Long> {}
