package io.sdkfactory.http.api;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.databind.JsonNode;
import io.sdkfactory.core.wire.Page;
import io.sdkfactory.engine.Offer;
import io.sdkfactory.engine.spec.Template;
import io.sdkfactory.engine.spec.Templates;
import io.sdkfactory.http.openapi.Answers;
import io.sdkfactory.http.plumbing.Problem;
import io.sdkfactory.http.plumbing.ProblemCode;
import io.sdkfactory.platform.access.Needs;
import io.sdkfactory.task.BuildError;
import io.sdkfactory.task.kind.Surveys;
import io.smallrye.common.annotation.Blocking;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import io.smallrye.mutiny.infrastructure.Infrastructure;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.HttpHeaders;
import java.time.Duration;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestResponse;
import org.jspecify.annotations.Nullable;

@Path("/api/v1/templates")
@Tag(name = "Specs")
@RolesAllowed(Needs.READER)
public class TemplatesResource {
  private static final Duration PATIENCE = Duration.ofSeconds(50);
  private static final Duration POLL = Duration.ofMillis(200);

  private final Templates templates;
  private final Surveys surveys;

  TemplatesResource(Templates templates, Surveys surveys) {
    this.templates = templates;
    this.surveys = surveys;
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
  @Operation(operationId = "listTemplates", summary = "List the templates")
  public Page<TemplateView> list() {
    return Page.whole(templates.all()).map(template -> view(template, null));
  }

  @GET
  @Path("{name}")
  @Blocking
  @Operation(
      operationId = "getTemplate",
      summary = "Show a template with its layers, machines, distros and images",
      description =
          "They come from its resolved layers. 202 with Retry-After, and without them, if that takes over 50 seconds.")
  @Answers({200, 202, 502})
  public Uni<RestResponse<TemplateView>> show(@RestPath String name) {
    Template template =
        templates
            .named(name)
            .orElseThrow(() -> Problem.notFound("There is no template " + name + "."));
    Surveys.Survey first = surveys.offerOf(template);
    Uni<Surveys.Survey> ended =
        Multi.createFrom()
            .ticks()
            .every(POLL)
            .onOverflow()
            .drop()
            .emitOn(Infrastructure.getDefaultWorkerPool())
            .map(tick -> first.isPending() ? surveys.latestOf(template) : first)
            .filter(survey -> !survey.isPending())
            .toUni();
    return ended
        .ifNoItem()
        .after(PATIENCE)
        .recoverWithItem(first)
        .map(survey -> answer(template, survey));
  }

  private RestResponse<TemplateView> answer(Template template, Surveys.Survey survey) {
    BuildError error = survey.error();
    if (error != null) {
      throw Problem.of(ProblemCode.SURVEY_FAILED, error.message() + " " + error.hint())
          .toException();
    }
    TemplateView view = view(template, survey.offer());
    return survey.isPending()
        ? RestResponse.ResponseBuilder.accepted(view).header(HttpHeaders.RETRY_AFTER, 5).build()
        : RestResponse.ok(view);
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
