package io.sdkfactory.api;

import com.fasterxml.jackson.databind.JsonNode;
import io.sdkfactory.spec.Spec;
import io.sdkfactory.spec.SpecParser;
import io.sdkfactory.spec.SpecRequest;
import io.sdkfactory.spec.Templates;
import io.sdkfactory.store.Digest;
import io.sdkfactory.store.Page;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;

@Path("/api/v1")
@Tag(name = "Specs")
public class SpecsResource {
  private final SpecParser specs;
  private final Templates templates;

  SpecsResource(SpecParser specs, Templates templates) {
    this.specs = specs;
    this.templates = templates;
  }

  record Validation(Spec spec, Digest specDigest, List<String> warnings) {}

  @Schema(name = "Template")
  record TemplateView(
      String name,
      String description,
      String engine,
      List<String> defaultFor,
      @Schema(implementation = Object.class) JsonNode defaults) {}

  @POST
  @Path("specs/validate")
  @Consumes(MediaType.WILDCARD)
  @Operation(summary = "Check a spec and show its canonical form, starting nothing")
  public Validation validate(@RequestBody(ref = "Spec") InputStream body) throws IOException {
    SpecRequest request = specs.parse(BodyLimit.read(body));
    return new Validation(request.spec(), request.spec().digest(), request.warnings());
  }

  @GET
  @Path("templates")
  @Operation(summary = "List the templates")
  public Page<TemplateView> templates() {
    return Page.whole(templates.all())
        .map(
            t ->
                new TemplateView(
                    t.name(),
                    t.description(),
                    t.engine(),
                    templates.distrosSelecting(t),
                    t.defaults()));
  }
}
