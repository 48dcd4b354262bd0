package io.sdkfactory.http.web;

import io.sdkfactory.http.permission.Access;
import io.sdkfactory.platform.access.Role;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import lombok.RequiredArgsConstructor;
import org.jboss.resteasy.reactive.RestPath;

/** The manual, which anyone may read, and the API's description, which needs a token. */
@Path("/docs")
@Console
@PermitAll
@RequiredArgsConstructor
public class ManualPages {
  private final Manual manual;
  private final Access access;

  @GET
  public Response contents() throws IOException {
    return page(Manual.CONTENTS);
  }

  @GET
  @Path("http-api")
  public Response api() {
    access.requireSomewhere(Role.READER);
    return Html.page(Views.httpApi());
  }

  @GET
  @Path("{name}")
  public Response page(@RestPath String name) throws IOException {
    return manual
        .page(name)
        .map(page -> Html.page(Views.manual(page.title(), page.html())))
        .orElseGet(
            () -> Html.page(404, Views.refusal("Not found", "The manual has no such page.", null)));
  }
}
