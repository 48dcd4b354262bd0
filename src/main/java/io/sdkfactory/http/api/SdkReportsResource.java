package io.sdkfactory.http.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sdkfactory.catalogue.Catalogue;
import io.sdkfactory.catalogue.Sdk;
import io.sdkfactory.catalogue.evidence.OpenVex;
import io.sdkfactory.catalogue.vulnerability.Vulnerabilities;
import io.sdkfactory.core.wire.LicenseReport;
import io.sdkfactory.core.wire.SignedDocument;
import io.sdkfactory.core.wire.VulnerabilityReport;
import io.sdkfactory.engine.PublicUrl;
import io.sdkfactory.http.openapi.Answers;
import io.sdkfactory.http.permission.Access;
import io.sdkfactory.http.plumbing.Parameters;
import io.sdkfactory.platform.access.Needs;
import io.sdkfactory.platform.access.Role;
import io.sdkfactory.platform.database.ConflictException;
import io.sdkfactory.platform.signing.Keys;
import jakarta.annotation.security.PermitAll;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.time.Clock;
import lombok.RequiredArgsConstructor;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/api/v1/sdks")
@Tag(name = "Vulnerabilities")
@PermitAll
@RequiredArgsConstructor
public class SdkReportsResource {
  private final Vulnerabilities vulnerabilities;
  private final Catalogue catalogue;
  private final Keys keys;
  private final PublicUrl publicUrl;
  private final Clock clock;
  private final Access access;

  @GET
  @Path("{id}/vulnerabilities")
  @Operation(
      operationId = "getVulnerabilities",
      summary =
          "List an SDK's open and unknown vulnerabilities, or with all=true the fixed ones too")
  public VulnerabilityReport vulnerabilities(@RestPath String id, @RestQuery @Nullable String all) {
    return vulnerabilities.of(access.sdkEvenIfGone(id).id(), Parameters.flag("all", all));
  }

  @GET
  @Path("{id}/vex")
  @RolesAllowed(Needs.READER)
  @Operation(operationId = "getVex", summary = "Get an SDK's vulnerabilities as signed OpenVEX")
  @Answers({200, 409})
  public SignedDocument vex(@RestPath String id) throws IOException {
    Sdk sdk = access.sdk(id);
    access.require(Role.READER, sdk.spec().project());
    VulnerabilityReport report = vulnerabilities.of(sdk.id(), true);
    // The format has no way to say that nobody has looked, and needs a statement.
    if (!report.complete() || report.items().isEmpty()) {
      throw new ConflictException(
          report.complete()
              ? "No record bears on that SDK, so there is nothing to state."
              : report.notChecked().get(0));
    }
    byte[] document =
        OpenVex.of(
            sdk, report, catalogue.allPackagesOf(sdk.id()), publicUrl.orLocal(), clock.instant());
    return new SignedDocument(
        new String(document, UTF_8),
        new String(keys.current().signStatement(new ByteArrayInputStream(document)), UTF_8));
  }

  @GET
  @Path("{id}/licenses")
  @Operation(
      operationId = "getLicenses",
      summary = "List an SDK's licences, by package and by licence")
  public LicenseReport licenses(@RestPath String id) {
    return catalogue.licensesOf(access.sdkEvenIfGone(id).id());
  }
}
