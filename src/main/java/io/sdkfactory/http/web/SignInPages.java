package io.sdkfactory.http.web;

import static java.util.Objects.requireNonNullElse;

import io.sdkfactory.engine.spec.FieldError;
import io.sdkfactory.platform.access.CredentialRefused;
import io.sdkfactory.platform.access.OidcIssuers;
import io.sdkfactory.platform.access.Secrets;
import io.sdkfactory.platform.access.Sessions;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MultivaluedMap;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import lombok.RequiredArgsConstructor;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/sign-in")
@Console
@PermitAll
@RequiredArgsConstructor
public class SignInPages {
  private static final String FLOW_COOKIE = "sdk-factory-sign-in";
  private static final Duration FLOW_LIFETIME = Duration.ofMinutes(10);
  // A path of this site's: no second slash or backslash that a browser would take for a host.
  private static final Pattern OWN_PATH = Pattern.compile("/[a-z][\\w/.?&=%+~*-]{0,1000}");

  private final Sessions sessions;
  private final OidcIssuers issuers;
  private final Viewer viewer;

  @GET
  public Response form(@RestQuery @DefaultValue("") String next) {
    return Html.page(
        Views.signIn(new Form(Map.of("next", safe(next)), List.of()), issuers.forPeople()));
  }

  @POST
  public Response withToken(MultivaluedMap<String, String> sent) {
    Form form = Form.of(sent);
    try {
      return enter(sessions.openWithToken(form.value("token")), form.value("next"));
    } catch (CredentialRefused refused) {
      return refuse("token", refused.getMessage(), form.value("next"));
    }
  }

  @GET
  @Path("oidc/{index:[0-9]}")
  public Response toIssuer(@RestPath int index, @RestQuery @DefaultValue("") String next) {
    if (index >= issuers.forPeople().size()) {
      return Html.seeOther("/sign-in");
    }
    String secret = Secrets.random();
    viewer.setCookie(FLOW_COOKIE, index + ":" + secret + ":" + safe(next), FLOW_LIFETIME);
    try {
      return Html.seeOther(issuers.forPeople().get(index).start(secret, callback()).toString());
    } catch (IOException e) {
      return refuse("issuer", "The issuer cannot be reached: " + e.getMessage(), next);
    }
  }

  @GET
  @Path("callback")
  public Response fromIssuer(
      @RestQuery @DefaultValue("") String state,
      @RestQuery @Nullable String code,
      @RestQuery @Nullable String error)
      throws InterruptedException {
    String[] flow = viewer.cookie(FLOW_COOKIE).orElse("").split(":", 3);
    viewer.setCookie(FLOW_COOKIE, "", Duration.ZERO);
    if (code == null
        || flow.length != 3
        || !flow[0].matches("[0-9]")
        || Integer.parseInt(flow[0]) >= issuers.forPeople().size()) {
      return refuse(
          "issuer",
          "The sign-in did not finish (" + requireNonNullElse(error, "it took too long") + ").",
          "");
    }
    try {
      return enter(
          sessions.openAs(
              issuers
                  .forPeople()
                  .get(Integer.parseInt(flow[0]))
                  .finish(flow[1], callback(), state, code)),
          flow[2]);
    } catch (CredentialRefused | IOException e) {
      return refuse("issuer", e.getMessage(), flow[2]);
    }
  }

  @POST
  @Path("end")
  public Response signOut(MultivaluedMap<String, String> sent) {
    viewer.cookie(Sessions.COOKIE).ifPresent(sessions::close);
    viewer.setCookie(Sessions.COOKIE, "", Duration.ZERO);
    return Html.seeOther("/sign-in");
  }

  private Response enter(String session, String next) {
    viewer.cookie(Sessions.COOKIE).ifPresent(sessions::close);
    viewer.setCookie(Sessions.COOKIE, session, Sessions.LIFETIME);
    return Html.seeOther(safe(next));
  }

  private Response refuse(String field, @Nullable String reason, String next) {
    Form form =
        new Form(
            Map.of("next", safe(next)), List.of(new FieldError(field, String.valueOf(reason))));
    return Html.page(403, Views.signIn(form, issuers.forPeople()));
  }

  private URI callback() {
    return URI.create(viewer.origin() + "/sign-in/callback");
  }

  private static String safe(String next) {
    return OWN_PATH.matcher(next).matches() ? next : "/sdks";
  }
}
