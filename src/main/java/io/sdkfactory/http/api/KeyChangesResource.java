package io.sdkfactory.http.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.sdkfactory.core.verify.Fingerprint;
import io.sdkfactory.core.wire.KnownKey;
import io.sdkfactory.engine.spec.Documents;
import io.sdkfactory.engine.spec.Fields;
import io.sdkfactory.http.openapi.Answers;
import io.sdkfactory.http.permission.Access;
import io.sdkfactory.http.plumbing.BodyLimit;
import io.sdkfactory.http.plumbing.Once;
import io.sdkfactory.http.plumbing.Parameters;
import io.sdkfactory.http.plumbing.Problem;
import io.sdkfactory.platform.access.Needs;
import io.sdkfactory.platform.database.Locks;
import io.sdkfactory.platform.signing.KeyChanges;
import io.sdkfactory.platform.signing.Keys;
import io.sdkfactory.platform.signing.NewKey;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import lombok.RequiredArgsConstructor;
import org.bouncycastle.openpgp.PGPException;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestResponse;

@Path("/api/v1")
@Tag(name = "Keys")
@RolesAllowed(Needs.OPERATOR)
@Consumes(MediaType.WILDCARD)
@RequiredArgsConstructor
public class KeyChangesResource {
  private final Keys keys;
  private final KeyChanges changes;
  private final Access access;
  private final Once once;

  private record Rotation(NewKey source, boolean vouched) {}

  @POST
  @Path("keys")
  @Operation(
      operationId = "rotateKey",
      summary = "Rotate to a new key: generated, imported, or found in the PKCS#11 token")
  @Parameter(ref = "IdempotencyKey")
  @Answers(201)
  public RestResponse<KnownKey> rotate(@RequestBody(ref = "NewKey") InputStream body)
      throws IOException {
    byte[] document = BodyLimit.read(body);
    Rotation rotation =
        Documents.read(
            document, fields -> new Rotation(source(fields), fields.flag("vouch").orElse(true)));
    return once.perKey(
        Locks.Name.KEYS,
        document,
        () ->
            RestResponse.status(
                RestResponse.Status.CREATED,
                show(changes.rotate(rotation.source(), rotation.vouched(), access.caller()))),
        RestResponse::toResponse);
  }

  @POST
  @Path("keys/{fingerprint}/revoke")
  @Operation(
      operationId = "revokeKey",
      summary = "Revoke a key, for good",
      description = "What it signed stops verifying until it is signed again.")
  public KnownKey revoke(
      @RestPath String fingerprint, @RequestBody(ref = "Reason") InputStream body)
      throws IOException, PGPException {
    Fingerprint key =
        requireNonNull(Parameters.parsed("fingerprint", fingerprint, Fingerprint::new));
    if (!changes.revoke(
        key,
        Documents.read(BodyLimit.read(body), fields -> fields.requiredProse("reason")),
        access.caller())) {
      throw Problem.notFound("There is no key " + key + ".");
    }
    return show(key.hex());
  }

  private static NewKey source(Fields fields) {
    Optional<String> secretKey = fields.verbatim("secretKey");
    Optional<String> passphrase = fields.verbatim("passphrase");
    Optional<String> label = fields.prose("pkcs11Label");
    if (secretKey.isEmpty()) {
      passphrase.ifPresent(
          unused -> fields.reject("passphrase", "is only for unlocking a secretKey"));
      return label.<NewKey>map(NewKey.InToken::new).orElseGet(NewKey.Generated::new);
    }
    label.ifPresent(unused -> fields.reject("pkcs11Label", "cannot go with a secretKey"));
    return new NewKey.Imported(secretKey.get().getBytes(UTF_8), passphrase);
  }

  private KnownKey show(String fingerprint) throws IOException {
    return keys.publicKeys().stream()
        .filter(key -> key.fingerprint().equals(fingerprint))
        .findFirst()
        .orElseThrow();
  }
}
