package io.sdkfactory.http.api;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.sdkfactory.core.Digest;
import io.sdkfactory.engine.spec.Spec;
import io.sdkfactory.engine.spec.SpecParser;
import io.sdkfactory.engine.spec.SpecRequest;
import io.sdkfactory.http.plumbing.BodyLimit;
import io.sdkfactory.platform.access.Needs;
import io.sdkfactory.platform.access.Projects;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

@Path("/api/v1/specs")
@Tag(name = "Specs")
@RolesAllowed(Needs.READER)
public class SpecsResource {
  private final SpecParser specs;
  private final Projects projects;

  SpecsResource(SpecParser specs, Projects projects) {
    this.projects = projects;
    this.specs = specs;
  }

  /** A matrix has {@code matrix} in place of the first two. */
  @JsonInclude(JsonInclude.Include.NON_NULL)
  record Validation(
      @Nullable Spec spec,
      @Nullable Digest specDigest,
      @Nullable List<Member> matrix,
      List<String> warnings) {}

  record Member(Spec spec, Digest specDigest) {}

  @POST
  @Path("validate")
  @Consumes(MediaType.WILDCARD)
  @Operation(
      operationId = "validateSpec",
      summary = "Check a spec and show its canonical form, starting nothing")
  public Validation validate(@RequestBody(ref = "Spec") InputStream body) throws IOException {
    SpecRequest request = specs.parse(BodyLimit.read(body));
    request.specs().forEach(projects::requireAllowed);
    if (request.isMatrix()) {
      return new Validation(
          null,
          null,
          request.specs().stream().map(spec -> new Member(spec, spec.digest())).toList(),
          request.warnings());
    }
    return new Validation(request.spec(), request.spec().digest(), null, request.warnings());
  }
}
