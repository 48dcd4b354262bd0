package io.sdkfactory.http.api;

import io.sdkfactory.core.wire.AuditEvent;
import io.sdkfactory.core.wire.Page;
import io.sdkfactory.http.permission.Access;
import io.sdkfactory.http.plumbing.Paging;
import io.sdkfactory.platform.access.Audit;
import io.sdkfactory.platform.access.Needs;
import io.sdkfactory.platform.access.Role;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/api/v1/audit")
@Tag(name = "Access")
public class AuditResource {
  private final Audit audit;
  private final Access access;

  AuditResource(Audit audit, Access access) {
    this.audit = audit;
    this.access = access;
  }

  @GET
  @RolesAllowed(Needs.ADMIN)
  @Operation(
      operationId = "listAuditEvents",
      summary = "List who did what in the caller's projects, newest first")
  public Page<AuditEvent> list(
      @RestQuery @Nullable String project,
      @RestQuery @Nullable String actor,
      @RestQuery @Nullable String action,
      @RestQuery @Nullable String subject,
      @BeanParam Paging paging) {
    return audit.list(
        access.caller().scope(Role.ADMIN),
        new Audit.Filter(project, actor, action, subject),
        paging.toRequest());
  }
}
