package io.sdkfactory.http.api;

import io.sdkfactory.catalogue.Holds;
import io.sdkfactory.catalogue.Sdk;
import io.sdkfactory.catalogue.evidence.Resigner;
import io.sdkfactory.catalogue.retention.Removals;
import io.sdkfactory.core.wire.Gone;
import io.sdkfactory.core.wire.Hold;
import io.sdkfactory.core.wire.Page;
import io.sdkfactory.engine.spec.Documents;
import io.sdkfactory.engine.spec.TextForm;
import io.sdkfactory.http.permission.Access;
import io.sdkfactory.http.plumbing.BodyLimit;
import io.sdkfactory.http.plumbing.Parameters;
import io.sdkfactory.http.plumbing.Problem;
import io.sdkfactory.platform.access.Caller;
import io.sdkfactory.platform.access.Needs;
import io.sdkfactory.platform.access.Role;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import java.io.IOException;
import java.io.InputStream;
import lombok.RequiredArgsConstructor;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

@Path("/api/v1/sdks")
@Tag(name = "SDKs")
@Consumes(MediaType.WILDCARD)
@RequiredArgsConstructor
public class SdkChangesResource {
  private final Resigner resigner;
  private final Holds holds;
  private final Removals removals;
  private final SdkViews views;
  private final Access access;

  private record Withdrawal(String reason, @Nullable String successor) {}

  @POST
  @Path("{id}/resign")
  @RolesAllowed(Needs.OPERATOR)
  @Operation(operationId = "resignSdk", summary = "Sign an SDK's files again, with the present key")
  public SdkView resign(@RestPath String id) throws IOException {
    return views.of(resigner.resign(access.sdk(id), access.caller()));
  }

  @POST
  @Path("{id}/withdraw")
  @RolesAllowed(Needs.ADMIN)
  @Operation(operationId = "withdrawSdk", summary = "Stop serving an SDK, for good")
  public Gone withdraw(@RestPath String id, @RequestBody(ref = "Withdrawal") InputStream body)
      throws IOException {
    Sdk sdk = access.sdk(id);
    Caller admin = access.require(Role.ADMIN, sdk.spec().project());
    Withdrawal given =
        Documents.read(
            BodyLimit.read(body),
            fields ->
                new Withdrawal(
                    fields.requiredProse("reason"),
                    fields.text("successor", TextForm.NAME).map(access::sdkId).orElse(null)));
    return removals.withdraw(sdk, given.reason(), given.successor(), admin);
  }

  @GET
  @Path("{id}/holds")
  @RolesAllowed(Needs.READER)
  @Operation(operationId = "listHolds", summary = "List the holds on an SDK")
  public Page<Hold> holds(@RestPath String id) {
    Sdk sdk = access.sdk(id);
    access.require(Role.READER, sdk.spec().project());
    return Page.whole(holds.on(sdk.id()));
  }

  @PUT
  @Path("{id}/holds/{name}")
  @RolesAllowed(Needs.REQUESTER)
  @Operation(operationId = "placeHold", summary = "Keep an SDK whatever the retention rules say")
  public Page<Hold> hold(@RestPath String id, @RestPath String name) {
    Sdk sdk = access.sdk(id);
    Parameters.parsed("name", name, TextForm.NAME::check);
    holds.place(sdk, name, access.require(Role.REQUESTER, sdk.spec().project()));
    return holds(id);
  }

  @DELETE
  @Path("{id}/holds/{name}")
  @RolesAllowed(Needs.ADMIN)
  @Operation(operationId = "releaseHold", summary = "Take a hold away")
  public Page<Hold> release(@RestPath String id, @RestPath String name) {
    Sdk sdk = access.sdk(id);
    if (!holds.release(sdk, name, access.require(Role.ADMIN, sdk.spec().project()))) {
      throw Problem.notFound("The SDK has no hold " + name + ".");
    }
    return holds(id);
  }
}
