package io.sdkfactory.api;

import io.sdkfactory.signing.Keys;
import io.sdkfactory.store.Page;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.security.SecurityRequirements;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;

@Path("/api/v1")
@Tag(name = "Keys")
@SecurityRequirements
public class KeysResource {
  private static final String PGP_KEYS = "application/pgp-keys";

  private final Keys keys;

  KeysResource(Keys keys) {
    this.keys = keys;
  }

  @GET
  @Path("keys")
  @Operation(summary = "List the public keys; no token needed")
  public Page<Keys.PublicKey> list() throws IOException {
    return Page.whole(keys.publicKeys());
  }

  @GET
  @Path("keys.asc")
  @Operation(summary = "The public keys, ASCII-armoured; no token needed")
  public Response armoured() throws IOException {
    return Response.ok(keys.armouredKeyring(), PGP_KEYS).build();
  }

  @GET
  @Path("keys.gpg")
  @Operation(summary = "The public keys as a keyring for gpgv; no token needed")
  public Response keyring() {
    return Response.ok(keys.keyring(), MediaType.APPLICATION_OCTET_STREAM).build();
  }
}
