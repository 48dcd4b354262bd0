package io.sdkfactory.http.web;

import io.sdkfactory.catalogue.Catalogue;
import io.sdkfactory.catalogue.Sdk;
import io.sdkfactory.engine.spec.FieldError;
import io.sdkfactory.engine.spec.SpecParser;
import io.sdkfactory.engine.spec.SpecRequest;
import io.sdkfactory.engine.spec.Template;
import io.sdkfactory.engine.spec.Templates;
import io.sdkfactory.http.permission.Access;
import io.sdkfactory.platform.access.Role;
import io.sdkfactory.platform.access.Scope;
import io.sdkfactory.task.Build;
import io.sdkfactory.task.Builds;
import io.sdkfactory.task.kind.Surveys;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MultivaluedMap;
import jakarta.ws.rs.core.Response;
import java.util.List;
import lombok.RequiredArgsConstructor;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/request")
@Console
@PermitAll
@RequiredArgsConstructor
public class RequestPages {
  private final Templates templates;
  private final Surveys surveys;
  private final SpecParser specs;
  private final Builds builds;
  private final Access access;
  private final Catalogue catalogue;

  @GET
  public Response form(@RestQuery("template") @Nullable String name) {
    Scope own = access.requireSomewhere(Role.REQUESTER);
    if (name == null) {
      return Html.page(Views.chooseTemplate(templates.all()));
    }
    return form(
        200,
        SpecForm.startingFrom(
            template(name), own.covers("default") ? "default" : own.projects().iterator().next()));
  }

  @GET
  @Path("suggestions")
  public Response suggestions(@RestQuery("template") @DefaultValue("") String name) {
    access.requireSomewhere(Role.REQUESTER);
    return Html.page(
        Views.suggestions(template(name), Suggestions.of(surveys.latestOf(template(name)))));
  }

  @POST
  @Path("preview")
  public Response preview(MultivaluedMap<String, String> sent) {
    access.requireSomewhere(Role.REQUESTER);
    SpecForm draft = checked(sent);
    return Html.page(Views.requestPreview(draft, equalTo(draft)));
  }

  @POST
  public Response submit(MultivaluedMap<String, String> sent) {
    access.requireSomewhere(Role.REQUESTER);
    SpecForm draft = checked(sent);
    if (!draft.form().errors().isEmpty() || sent.containsKey("check")) {
      return form(draft.form().errors().isEmpty() ? 200 : 400, draft);
    }
    SpecRequest request = draft.parse(specs);
    List<Build> accepted =
        builds.submit(request, access.require(Role.REQUESTER, request.spec().project()));
    return Html.seeOther(request.isMatrix() ? "/builds" : "/builds/" + accepted.get(0).id());
  }

  private SpecForm checked(MultivaluedMap<String, String> sent) {
    SpecForm draft = new SpecForm(Form.of(sent), List.of()).checkedBy(specs);
    if (draft.form().errors().isEmpty()
        && !access.caller().may(Role.REQUESTER, draft.parse(specs).spec().project())) {
      return new SpecForm(
          draft
              .form()
              .with(List.of(new FieldError("project", "you cannot request SDKs in this project."))),
          List.of());
    }
    return draft;
  }

  private Response form(int status, SpecForm draft) {
    Template template = template(draft.form().value("template"));
    return Html.page(
        status,
        Views.request(
            template,
            draft,
            equalTo(draft),
            draft.kinds(specs),
            Suggestions.of(surveys.offerOf(template))));
  }

  /** Finds the newest tested SDK of the form's spec, if the spec is valid. */
  private @Nullable Sdk equalTo(SpecForm draft) {
    return draft.checkedBy(specs).form().errors().isEmpty()
        ? catalogue
            .latest(access.readable(), draft.parse(specs).spec().digest(), false)
            .orElse(null)
        : null;
  }

  private Template template(String name) {
    return templates
        .named(name)
        .orElseThrow(() -> access.absent("There is no template " + name + "."));
  }
}
