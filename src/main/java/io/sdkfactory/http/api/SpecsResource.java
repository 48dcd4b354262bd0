package io.sdkfactory.http.api;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.databind.JsonNode;
import io.sdkfactory.core.Digest;
import io.sdkfactory.core.wire.Page;
import io.sdkfactory.engine.Offer;
import io.sdkfactory.engine.spec.Spec;
import io.sdkfactory.engine.spec.SpecParser;
import io.sdkfactory.engine.spec.SpecRequest;
import io.sdkfactory.engine.spec.Template;
import io.sdkfactory.engine.spec.Templates;
import io.sdkfactory.http.openapi.Answers;
import io.sdkfactory.http.plumbing.BodyLimit;
import io.sdkfactory.http.plumbing.Problem;
import io.sdkfactory.platform.access.Needs;
import io.sdkfactory.platform.access.Projects;
import io.sdkfactory.task.kind.Surveys;
import io.smallrye.common.annotation.Blocking;
import io.smallrye.mutiny.Uni;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import lombok.RequiredArgsConstructor;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestResponse;
import org.jspecify.annotations.Nullable;

@Path("/api/v1")
@Tag(name = "Specs")
@RolesAllowed(Needs.READER)
@RequiredArgsConstructor
public class SpecsResource {

  private final SpecParser specs;
  private final Projects projects;
  private final Templates templates;
  private final Surveys surveys;

  /** A matrix has {@code matrix} in place of the first two. */
  @JsonInclude(JsonInclude.Include.NON_NULL)
  record Validation(
      @Nullable Spec spec,
      @Nullable Digest specDigest,
      @Nullable List<Member> matrix,
      List<String> warnings) {}

  record Member(Spec spec, Digest specDigest) {}

  @POST
  @Path("specs/validate")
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

  @Schema(name = "Template")
  @JsonInclude(JsonInclude.Include.NON_NULL)
  record TemplateView(
      String name,
      String description,
      String engine,
      List<String> defaultFor,
      JsonNode defaults,
      @JsonUnwrapped @Nullable Offer offer) {}

  @GET
  @Path("templates")
  @Operation(operationId = "listTemplates", summary = "List the templates")
  public Page<TemplateView> listTemplates() {
    return Page.whole(templates.all()).map(template -> view(template, null));
  }

  @GET
  @Path("templates/{name}")
  @Blocking
  @Operation(
      operationId = "getTemplate",
      summary = "Show a template with its layers, machines, distros and images",
      description =
          "They come from its resolved layers. 202 with Retry-After, and without them, if that takes over 50 seconds.")
  @Answers({200, 202, 502})
  public Uni<RestResponse<TemplateView>> showTemplate(@RestPath String name) {
    Template template =
        templates
            .named(name)
            .orElseThrow(() -> Problem.notFound("There is no template " + name + "."));
    return Inquiries.await(
        surveys.offerOf(template),
        () -> surveys.latestOf(template),
        offer -> view(template, offer));
  }

  private TemplateView view(Template template, @Nullable Offer offer) {
    return new TemplateView(
        template.name(),
        template.description(),
        template.engine(),
        templates.distrosSelecting(template),
        template.defaults(),
        offer);
  }
}
