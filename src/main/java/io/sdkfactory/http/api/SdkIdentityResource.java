package io.sdkfactory.http.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sdkfactory.catalogue.Catalogue;
import io.sdkfactory.catalogue.Sdk;
import io.sdkfactory.core.Digest;
import io.sdkfactory.core.verify.SdkIdentity;
import io.sdkfactory.core.verify.Statements;
import io.sdkfactory.engine.spec.SpecParser;
import io.sdkfactory.http.permission.Access;
import io.sdkfactory.http.plumbing.BodyLimit;
import io.sdkfactory.http.plumbing.Parameters;
import io.sdkfactory.platform.signing.Keys;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/api/v1/sdks")
@Tag(name = "SDKs")
@PermitAll
class SdkIdentityResource {
  private final Access access;
  private final Catalogue catalogue;
  private final SpecParser specs;
  private final Keys keys;

  SdkIdentityResource(Access access, Catalogue catalogue, SpecParser specs, Keys keys) {
    this.access = access;
    this.catalogue = catalogue;
    this.specs = specs;
    this.keys = keys;
  }

  @POST
  @Path("{id}/identity")
  @Consumes(MediaType.WILDCARD)
  @Operation(
      operationId = "signSdkIdentity",
      summary = "Get a signed statement of an SDK's installer, and that it answers a spec",
      description =
          "Send a spec, or give its specDigest, or neither. The statement has 'answers' only if the SDK answers that spec. Nothing changes.")
  public SdkIdentity.SignedIdentity identity(
      @RestPath String id,
      @RestQuery @Nullable String specDigest,
      @RequestBody(ref = "Spec") InputStream body)
      throws IOException {
    Sdk sdk = access.sdk(id);
    byte[] document = BodyLimit.read(body);
    Digest asked = Parameters.parsed("specDigest", specDigest, Digest::new);
    Digest canonical = asked;
    if (document.length > 0) {
      asked = Digest.of(document);
      canonical = specs.parse(document).spec().digest();
    }
    boolean answers = canonical != null && catalogue.answers(sdk.id(), canonical);
    byte[] statement =
        Statements.write(
            SdkIdentity.STATEMENT,
            new SdkIdentity(
                sdk.id(),
                sdk.installer().content().digest(),
                sdk.spec().digest(),
                answers ? asked : null));
    byte[] signature = keys.current().signStatement(new ByteArrayInputStream(statement));
    return new SdkIdentity.SignedIdentity(
        new String(statement, UTF_8), new String(signature, UTF_8));
  }
}
