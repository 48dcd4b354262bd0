package io.sdkfactory.http.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sdkfactory.core.verify.Fingerprint;
import io.sdkfactory.engine.spec.Documents;
import io.sdkfactory.http.permission.Access;
import io.sdkfactory.platform.access.Caller;
import io.sdkfactory.platform.access.Role;
import io.sdkfactory.platform.access.Scope;
import io.sdkfactory.platform.signing.KeyChanges;
import io.sdkfactory.platform.signing.Keys;
import io.sdkfactory.platform.signing.NewKey;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MultivaluedMap;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.util.Optional;
import lombok.RequiredArgsConstructor;
import org.bouncycastle.openpgp.PGPException;

@Path("/keys")
@Console
@PermitAll
@RequiredArgsConstructor
public class KeyPages {
  private final Keys keys;
  private final KeyChanges changes;
  private final Access access;

  @GET
  public Response list() throws IOException {
    return Html.page(Views.keys(keys.publicKeys()));
  }

  @POST
  @Path("rotate")
  public Response rotate(MultivaluedMap<String, String> sent) throws IOException {
    changes.rotate(
        new NewKey.Generated(),
        !sent.containsKey("unvouched"),
        access.require(Role.ADMIN, Scope.EVERYTHING));
    return Html.seeOther("/keys");
  }

  /** The fingerprint has to be typed, as this cannot be undone. */
  @POST
  @Path("revoke")
  public Response revoke(MultivaluedMap<String, String> sent) throws IOException, PGPException {
    Caller operator = access.require(Role.ADMIN, Scope.EVERYTHING);
    Revocation given =
        Documents.read(
            Form.of(sent).filled("fingerprint", "reason").toString().getBytes(UTF_8),
            fields ->
                new Revocation(
                    fields.parsed("fingerprint", Fingerprint::new),
                    fields.requiredProse("reason")));
    if (given.key().isEmpty() || !changes.revoke(given.key().get(), given.reason(), operator)) {
      throw access.absent("There is no key with that fingerprint.");
    }
    return Html.seeOther("/keys");
  }

  private record Revocation(Optional<Fingerprint> key, String reason) {}
}
