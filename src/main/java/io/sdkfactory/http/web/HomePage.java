package io.sdkfactory.http.web;

import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;

@Path("/")
@PermitAll
public class HomePage {
  @GET
  public Response home() {
    return Html.seeOther("/sdks");
  }
}
