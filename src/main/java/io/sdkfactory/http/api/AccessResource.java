package io.sdkfactory.http.api;

import io.quarkus.security.Authenticated;
import io.sdkfactory.core.wire.AuditEvent;
import io.sdkfactory.core.wire.Page;
import io.sdkfactory.engine.spec.Documents;
import io.sdkfactory.http.openapi.Answers;
import io.sdkfactory.http.permission.Access;
import io.sdkfactory.http.plumbing.BodyLimit;
import io.sdkfactory.http.plumbing.Once;
import io.sdkfactory.http.plumbing.Paging;
import io.sdkfactory.http.plumbing.Parameters;
import io.sdkfactory.http.plumbing.Problem;
import io.sdkfactory.http.plumbing.ProblemCode;
import io.sdkfactory.platform.access.Audit;
import io.sdkfactory.platform.access.Caller;
import io.sdkfactory.platform.access.Needs;
import io.sdkfactory.platform.access.NewToken;
import io.sdkfactory.platform.access.Role;
import io.sdkfactory.platform.access.Token;
import io.sdkfactory.platform.access.Tokens;
import io.sdkfactory.platform.database.Locks;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.io.InputStream;
import lombok.RequiredArgsConstructor;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.RestResponse;
import org.jspecify.annotations.Nullable;

@Path("/api/v1")
@Tag(name = "Access")
@RequiredArgsConstructor
public class AccessResource {
  private final Tokens tokens;
  private final Audit audit;
  private final Access access;
  private final Once once;

  @GET
  @Path("whoami")
  @Authenticated
  @Operation(operationId = "getCaller", summary = "Show who the token stands for, and its roles")
  public Caller whoami() {
    return access.caller();
  }

  @GET
  @Path("tokens")
  @RolesAllowed(Needs.ADMIN)
  @Operation(operationId = "listTokens", summary = "List the tokens of the caller's projects")
  public Page<Token> listTokens() {
    return Page.whole(tokens.within(access.caller().scope(Role.ADMIN)));
  }

  @POST
  @Path("tokens")
  @RolesAllowed(Needs.ADMIN)
  @Consumes(MediaType.WILDCARD)
  @Operation(
      operationId = "createToken",
      summary = "Make a token",
      description = "Only this answer holds its secret.")
  @Parameter(ref = "IdempotencyKey")
  @Answers(201)
  public RestResponse<Tokens.Issued> createToken(@RequestBody(ref = "NewToken") InputStream body)
      throws IOException {
    byte[] document = BodyLimit.read(body);
    NewToken wanted = Documents.read(document, NewToken::read);
    Caller maker = access.require(Role.ADMIN, wanted.grant().projects());
    return once.perKey(
        Locks.Name.STATE,
        document,
        () -> RestResponse.status(RestResponse.Status.CREATED, tokens.issue(wanted, maker)),
        AccessResource::withoutSecret);
  }

  @DELETE
  @Path("tokens/{id}")
  @RolesAllowed(Needs.ADMIN)
  @Operation(
      operationId = "revokeToken",
      summary = "Revoke a token",
      description = "With descendants=true, also the tokens that it made, and theirs.")
  public Tokens.Revoked revokeToken(
      @RestPath String id, @RestQuery @DefaultValue("false") String descendants) {
    return tokens
        .revoke(id, Parameters.flag("descendants", descendants), access.caller())
        .orElseThrow(() -> Problem.notFound("There is no token " + id + "."));
  }

  @GET
  @Path("audit")
  @RolesAllowed(Needs.ADMIN)
  @Operation(
      operationId = "listAuditEvents",
      summary = "List who did what in the caller's projects, newest first")
  public Page<AuditEvent> auditEvents(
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

  private static Response withoutSecret(RestResponse<Tokens.Issued> made) {
    return Problem.of(
            ProblemCode.WRONG_STATE,
            "This request has made the token %s, whose secret is not kept. Revoke it, and make another."
                .formatted(made.getEntity().token().id()))
        .toResponse()
        .build();
  }
}
