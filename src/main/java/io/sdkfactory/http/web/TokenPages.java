package io.sdkfactory.http.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.sdkfactory.engine.spec.Documents;
import io.sdkfactory.engine.spec.InvalidDocumentException;
import io.sdkfactory.http.permission.Access;
import io.sdkfactory.platform.access.NewToken;
import io.sdkfactory.platform.access.Role;
import io.sdkfactory.platform.access.Tokens;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MultivaluedMap;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Map;
import lombok.RequiredArgsConstructor;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/tokens")
@Console
@PermitAll
@RequiredArgsConstructor
public class TokenPages {
  private static final Form NEW = new Form(Map.of("expiresIn", "90d"), List.of());

  private final Tokens tokens;
  private final Access access;

  @GET
  public Response list(@RestQuery int stillWorking) {
    return page(200, blank(), null, stillWorking);
  }

  @POST
  public Response create(MultivaluedMap<String, String> sent) {
    access.requireSomewhere(Role.ADMIN);
    Form form = Form.of(sent);
    ObjectNode fields = form.filled("name", "role", "expiresIn");
    form.words("projects").forEach(fields.putArray("projects")::add);
    try {
      NewToken wanted = Documents.read(fields.toString().getBytes(UTF_8), NewToken::read);
      return page(
          201,
          blank(),
          tokens.issue(wanted, access.require(Role.ADMIN, wanted.grant().projects())).secret(),
          0);
    } catch (InvalidDocumentException e) {
      return page(400, form.with(e.errors()), null, 0);
    }
  }

  @POST
  @Path("{id}/revoke")
  public Response revoke(@RestPath String id, MultivaluedMap<String, String> sent) {
    Tokens.Revoked revoked =
        tokens
            .revoke(id, sent.containsKey("descendants"), access.caller())
            .orElseThrow(() -> access.absent("There is no token " + id + "."));
    return Html.seeOther("/tokens?stillWorking=" + revoked.workingDescendants());
  }

  /** A maker that expires may not be able to give the usual lifetime. */
  private Form blank() {
    return access.caller().expiresAt() == null ? NEW : Form.EMPTY;
  }

  private Response page(int status, Form form, @Nullable String secret, int stillWorking) {
    return Html.page(
        status,
        Views.tokens(
            tokens.within(access.requireSomewhere(Role.ADMIN)), form, secret, stillWorking));
  }
}
