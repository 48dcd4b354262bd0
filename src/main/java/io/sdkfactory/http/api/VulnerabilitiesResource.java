package io.sdkfactory.http.api;

import static java.util.Objects.requireNonNull;

import io.quarkus.narayana.jta.QuarkusTransaction;
import io.sdkfactory.catalogue.vulnerability.Advisories;
import io.sdkfactory.channel.Exposures;
import io.sdkfactory.core.advisory.Advisory;
import io.sdkfactory.core.advisory.AdvisoryBatches;
import io.sdkfactory.core.wire.DataAge;
import io.sdkfactory.core.wire.Exposure;
import io.sdkfactory.core.wire.Page;
import io.sdkfactory.http.permission.Access;
import io.sdkfactory.http.plumbing.BodyLimit;
import io.sdkfactory.http.plumbing.Parameters;
import io.sdkfactory.http.plumbing.ProblemCode;
import io.sdkfactory.platform.access.Audit;
import io.sdkfactory.platform.access.Caller;
import io.sdkfactory.platform.access.Needs;
import io.sdkfactory.platform.access.Role;
import io.sdkfactory.platform.access.Scope;
import jakarta.annotation.security.PermitAll;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import lombok.RequiredArgsConstructor;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/api/v1")
@Tag(name = "Vulnerabilities")
@PermitAll
@RequiredArgsConstructor
public class VulnerabilitiesResource {
  private final Advisories advisories;
  private final Exposures exposures;
  private final Audit audit;
  private final Access access;

  /** How many records were new or changed, and how old the data now is. */
  record Imported(int changed, List<DataAge> data) {}

  @GET
  @Path("vulnerabilities/{cve}")
  @Operation(
      operationId = "getExposure",
      summary = "Name the SDKs, channels and devices that have a CVE")
  public Exposure exposure(@RestPath String cve) {
    Scope scope = access.readable();
    return exposures.of(
        requireNonNull(Parameters.parsed("cve", cve, Advisory::idOf)),
        scope,
        access.caller().scope(Role.READER));
  }

  @GET
  @Path("vulnerability-data")
  @Operation(operationId = "listVulnerabilityData", summary = "Tell how old each set of records is")
  public Page<DataAge> data() {
    access.readable();
    return Page.whole(advisories.ages());
  }

  @POST
  @Path("vulnerability-data")
  @RolesAllowed(Needs.ADMIN)
  @Consumes(MediaType.WILDCARD)
  @Operation(
      operationId = "importVulnerabilityData",
      summary = "Import OSV records, CVE JSON 5 records or CISA's list",
      description = "Up to 10 MiB. Send more in parts, each but the last with partial=true.")
  public Imported load(
      @RestQuery @Nullable String partial, @RequestBody(ref = "Advisories") InputStream body)
      throws IOException {
    Caller admin = access.require(Role.ADMIN, Scope.EVERYTHING);
    boolean isWhole = !Parameters.flag("partial", partial);
    try {
      int changed =
          advisories.load(new ByteArrayInputStream(BodyLimit.readLarge(body)), "The body", isWhole);
      if (isWhole) {
        QuarkusTransaction.requiringNew()
            .run(() -> audit.record(admin, "vulnerabilities.imported", null, "", ""));
      }
      return new Imported(changed, advisories.ages());
    } catch (AdvisoryBatches.Unreadable e) {
      throw ProblemCode.BAD_REQUEST.saying(e.getMessage() + ".");
    }
  }
}
