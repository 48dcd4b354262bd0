package io.sdkfactory.http.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.Objects.requireNonNullElseGet;

import io.sdkfactory.catalogue.Catalogue;
import io.sdkfactory.catalogue.PackageTrace;
import io.sdkfactory.catalogue.Sdk;
import io.sdkfactory.catalogue.SdkFilter;
import io.sdkfactory.catalogue.SdkOrder;
import io.sdkfactory.catalogue.artifact.libraries.SdkLibraries;
import io.sdkfactory.core.Digest;
import io.sdkfactory.core.root.Snapshot;
import io.sdkfactory.core.verify.SdkIdentity;
import io.sdkfactory.core.verify.Statements;
import io.sdkfactory.core.wire.Page;
import io.sdkfactory.core.wire.Providers;
import io.sdkfactory.core.wire.SdkDiff;
import io.sdkfactory.core.wire.SdkPackage;
import io.sdkfactory.core.wire.Side;
import io.sdkfactory.engine.WantedFile;
import io.sdkfactory.engine.spec.SpecParser;
import io.sdkfactory.http.openapi.Answers;
import io.sdkfactory.http.openapi.Download;
import io.sdkfactory.http.permission.Access;
import io.sdkfactory.http.plumbing.BodyLimit;
import io.sdkfactory.http.plumbing.Paging;
import io.sdkfactory.http.plumbing.Parameters;
import io.sdkfactory.http.plumbing.Problem;
import io.sdkfactory.platform.access.Needs;
import io.sdkfactory.platform.access.Role;
import io.sdkfactory.platform.access.Scope;
import io.sdkfactory.platform.database.Facet;
import io.sdkfactory.platform.signing.Keys;
import io.sdkfactory.task.kind.FindProviders;
import io.smallrye.common.annotation.Blocking;
import io.smallrye.mutiny.Uni;
import jakarta.annotation.security.PermitAll;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import lombok.RequiredArgsConstructor;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.RestResponse;
import org.jspecify.annotations.Nullable;

@Path("/api/v1/sdks")
@Tag(name = "SDKs")
@PermitAll
@RequiredArgsConstructor
public class SdksResource {
  private final Catalogue catalogue;
  private final SpecParser specs;
  private final SdkViews views;
  private final Keys keys;
  private final Access access;
  private final FindProviders providers;
  private final SdkLibraries libraries;

  @GET
  @Operation(operationId = "listSdks", summary = "Search the catalogue")
  public Page<SdkView> list(
      @BeanParam SpecParameters spec,
      @RestQuery("package") @Nullable String packageName,
      @RestQuery @Nullable String q,
      @RestQuery @Nullable String key,
      @RestQuery @DefaultValue("-createdAt") String sort,
      @BeanParam Paging paging) {
    SdkFilter filter =
        new SdkFilter(access.readable(), spec.fields(), spec.digest(), packageName, q, key);
    SdkOrder order = requireNonNull(Parameters.parsed("sort", sort, SdkOrder::parse));
    Page<Sdk> page = catalogue.list(filter, order, paging.toRequest());
    return views.of(page, catalogue.matchesIn(page.items(), filter));
  }

  @GET
  @Path("facets")
  @Operation(
      operationId = "getSdkFacets",
      summary = "Count the SDKs that each value of each filter would leave")
  public Map<String, List<Facet>> facets(
      @BeanParam SpecParameters spec,
      @RestQuery("package") @Nullable String packageName,
      @RestQuery @Nullable String q) {
    return catalogue.facets(
        new SdkFilter(access.readable(), spec.fields(), spec.digest(), packageName, q, null));
  }

  @GET
  @Path("latest")
  @Operation(
      operationId = "getLatestSdk",
      summary = "Show the newest tested SDK of one spec",
      description = "By specDigest, or else the plain spec that the other parameters spell.")
  @Answers(404)
  public SdkView latest(
      @BeanParam SpecParameters spec, @RestQuery @DefaultValue("false") String untested) {
    Scope scope = access.readable();
    Digest digest = requireNonNullElseGet(spec.digest(), () -> specs.parse(spec.fields()).digest());
    return catalogue
        .latest(scope, digest, Parameters.flag("untested", untested))
        .map(views::of)
        .orElseThrow(
            () ->
                access.absent(
                    catalogue.latest(scope, digest, true).isPresent()
                        ? "This spec has only untested SDKs. Add untested=true to accept one."
                        : "No SDK has been published for the spec " + digest + "."));
  }

  @GET
  @Path("{id}")
  @Operation(operationId = "getSdk", summary = "Show an SDK")
  public SdkView show(@RestPath String id) {
    return views.of(access.sdk(id));
  }

  @GET
  @Path("{id}/packages")
  @Operation(operationId = "listSdkPackages", summary = "List an SDK's packages, by name")
  public Page<SdkPackage> packages(
      @RestPath String id,
      @RestQuery @Schema(ref = "Side") @Nullable String side,
      @RestQuery @Nullable String q,
      @BeanParam Paging paging) {
    return catalogue.packagesOf(
        access.sdk(id).id(),
        Parameters.choice("side", side, List.of(Side.values())),
        q,
        paging.toRequest());
  }

  @GET
  @Path("{id}/packages/{name}")
  @Operation(
      operationId = "traceSdkPackage",
      summary = "Show why a package is in an SDK, and all that depends on it")
  public PackageTrace trace(
      @RestPath String id,
      @RestPath String name,
      @RestQuery @DefaultValue("target") @Schema(enumeration = {"host", "target"}) String side) {
    Side half = requireNonNull(Parameters.choice("side", side, List.of(Side.values())));
    return PackageTrace.of(catalogue.allPackagesOf(access.sdk(id).id()), half, name)
        .orElseThrow(() -> Problem.notFound("The SDK has no " + half + " package " + name + "."));
  }

  @GET
  @Path("{id}/provides")
  @Blocking
  @RolesAllowed(Needs.READER)
  @Operation(
      operationId = "findProviders",
      summary = "Name the packages that have a header, library, pkg-config module or CMake package",
      description = "202 with Retry-After, and no items, if that takes over 50 seconds.")
  @Answers({200, 202, 502})
  public Uni<RestResponse<Providers>> provides(
      @RestPath String id, @RestQuery @DefaultValue("") String file) {
    Sdk sdk = access.sdk(id);
    access.require(Role.READER, sdk.spec().project());
    WantedFile wanted = requireNonNull(Parameters.parsed("file", file, WantedFile::new));
    return Inquiries.await(
        providers.ask(sdk, wanted),
        () -> providers.latest(sdk, wanted),
        found -> requireNonNullElse(found, new Providers(List.of(), false, false)));
  }

  @GET
  @Path("{id}/diff/{otherId}")
  @Operation(
      operationId = "diffSdks",
      summary = "Show what changed from this SDK to another",
      description = "Either may have gone. Comparing symbols takes some seconds the first time.")
  public SdkDiff diff(
      @RestPath String id,
      @RestPath String otherId,
      @RestQuery @DefaultValue("true") String symbols) {
    Sdk from = access.sdkEvenIfGone(id);
    Sdk to = access.sdkEvenIfGone(otherId);
    return Parameters.flag("symbols", symbols)
        ? libraries.diff(from, to)
        : catalogue.diff(from, to);
  }

  @GET
  @Path("{id}/libraries")
  @Operation(
      operationId = "downloadSdkLibraries",
      summary = "Download what the libraries in an SDK's sysroot offer, for the client's check")
  @Download(Download.Delivery.WHOLE)
  public Response libraries(@RestPath String id) throws IOException {
    Snapshot found =
        libraries
            .of(access.sdk(id))
            .orElseThrow(() -> Problem.notFound("That SDK's installer holds no sysroot."));
    return Response.ok(found.compressed(), MediaType.APPLICATION_OCTET_STREAM).build();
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
