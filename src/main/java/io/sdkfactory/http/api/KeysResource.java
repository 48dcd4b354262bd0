package io.sdkfactory.http.api;

import static io.sdkfactory.http.openapi.Download.Delivery.WHOLE;
import static java.util.Objects.requireNonNull;

import io.sdkfactory.core.verify.Fingerprint;
import io.sdkfactory.core.wire.KnownKey;
import io.sdkfactory.core.wire.Page;
import io.sdkfactory.http.openapi.Answers;
import io.sdkfactory.http.openapi.Download;
import io.sdkfactory.http.plumbing.Parameters;
import io.sdkfactory.http.plumbing.Problem;
import io.sdkfactory.http.plumbing.ProblemCode;
import io.sdkfactory.platform.signing.Keys;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import lombok.RequiredArgsConstructor;
import org.bouncycastle.openpgp.PGPException;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.security.SecurityRequirements;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;

@Path("/api/v1")
@Tag(name = "Keys")
@SecurityRequirements
@PermitAll
@RequiredArgsConstructor
public class KeysResource {
  private static final String PGP_KEYS = "application/pgp-keys";

  private final Keys keys;

  @GET
  @Path("keys.asc")
  @Operation(
      operationId = "downloadArmouredKeys",
      summary = "The public keys and their revocations, ASCII-armoured; no token needed")
  @Download(value = WHOLE, type = PGP_KEYS)
  public Response armoured() throws IOException {
    return Response.ok(keys.armouredKeyring(), PGP_KEYS).build();
  }

  @GET
  @Path("keys")
  @Operation(operationId = "listKeys", summary = "List the public keys; no token needed")
  public Page<KnownKey> list() throws IOException {
    return Page.whole(keys.publicKeys());
  }

  @GET
  @Path("keys.gpg")
  @Operation(
      operationId = "downloadKeyring",
      summary = "The unrevoked keys as a keyring for gpgv; no token needed")
  @Download(WHOLE)
  public Response keyring() throws IOException {
    return Response.ok(keys.keyring(), MediaType.APPLICATION_OCTET_STREAM).build();
  }

  @GET
  @Path("keys/{fingerprint}.pem")
  @Operation(
      operationId = "downloadPemKey",
      summary = "One public key, for checking provenance with cosign; no token needed")
  @Download(value = WHOLE, type = "application/x-pem-file")
  @Answers(410)
  public Response pem(@RestPath String fingerprint) throws IOException, PGPException {
    Fingerprint wanted =
        requireNonNull(Parameters.parsed("fingerprint", fingerprint, Fingerprint::new));
    if (keys.isRevoked(wanted.hex())) {
      throw ProblemCode.GONE.saying("The key " + wanted + " has been revoked.");
    }
    String pem =
        keys.pem(wanted).orElseThrow(() -> Problem.notFound("There is no key " + wanted + "."));
    return Response.ok(pem, "application/x-pem-file").build();
  }
}
