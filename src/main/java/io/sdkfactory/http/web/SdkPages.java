package io.sdkfactory.http.web;

import static java.util.Objects.requireNonNullElse;

import io.sdkfactory.catalogue.Catalogue;
import io.sdkfactory.catalogue.Holds;
import io.sdkfactory.catalogue.PackageTrace;
import io.sdkfactory.catalogue.Sdk;
import io.sdkfactory.catalogue.SdkFilter;
import io.sdkfactory.catalogue.SdkOrder;
import io.sdkfactory.catalogue.artifact.ArtifactKind;
import io.sdkfactory.catalogue.artifact.Artifacts;
import io.sdkfactory.catalogue.artifact.libraries.SdkLibraries;
import io.sdkfactory.catalogue.artifact.packagefeed.PackageFeeds;
import io.sdkfactory.catalogue.reproduction.Reproductions;
import io.sdkfactory.channel.Channels;
import io.sdkfactory.core.wire.PackageMatch;
import io.sdkfactory.core.wire.Page;
import io.sdkfactory.core.wire.Reproduction;
import io.sdkfactory.core.wire.SdkPackage;
import io.sdkfactory.core.wire.Side;
import io.sdkfactory.http.permission.Access;
import io.sdkfactory.platform.access.Role;
import io.sdkfactory.platform.database.PageRequest;
import io.sdkfactory.platform.signing.Keys;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import lombok.RequiredArgsConstructor;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;

@Path("/sdks")
@Console
@PermitAll
@RequiredArgsConstructor
public class SdkPages {
  private static final int OTHERS_OFFERED = 50;
  private static final List<ListColumn<Sdk>> COLUMNS =
      List.of(
          ListColumn.of(
              "architecture",
              "Architecture",
              sdk ->
                  new Listing.Cell(
                      requireNonNullElse(sdk.architecture(), "No cross compiler"),
                      "/sdks/" + sdk.id(),
                      null)),
          ListColumn.text("compiler", "Compiler", sdk -> sdk.tests().compiler()),
          ListColumn.text("libc", "C library", sdk -> sdk.tests().libc()),
          ListColumn.text("release", "Release", Sdk::release),
          ListColumn.<Sdk>text("machine", "Machine", sdk -> Formats.selection(sdk).machine())
              .sorted(),
          ListColumn.<Sdk>text("distro", "Distro", sdk -> Formats.selection(sdk).distro())
              .sorted()
              .optional(),
          ListColumn.<Sdk>text("image", "Image", sdk -> Formats.selection(sdk).image()).sorted(),
          ListColumn.<Sdk>text("kind", "Kind", sdk -> sdk.spec().kind()).sorted(),
          ListColumn.<Sdk>text("host", "Host", sdk -> sdk.spec().host()).sorted().optional(),
          ListColumn.<Sdk>text("project", "Project", sdk -> sdk.spec().project())
              .sorted()
              .optional(),
          ListColumn.<Sdk>text("template", "Template", sdk -> sdk.spec().template())
              .sorted()
              .optional(),
          ListColumn.<Sdk>text(
                  "installedSize", "Installed size", sdk -> Formats.asBytes(sdk.installedSize()))
              .sorted()
              .optional(),
          ListColumn.<Sdk>text("createdAt", "Published", sdk -> Formats.shown(sdk.createdAt()))
              .sorted(),
          ListColumn.of(
              "installer",
              "Installer",
              sdk ->
                  new Listing.Cell("Download", "/api/v1/sdks/" + sdk.id() + "/installer", null)));

  private final Catalogue catalogue;
  private final SdkLibraries libraries;
  private final Channels channels;
  private final Holds holds;
  private final Reproductions reproductions;
  private final Artifacts artifacts;
  private final Access access;
  private final Keys keys;

  @GET
  public Response list(UriInfo request) {
    TableQuery query = TableQuery.of(request);
    SdkFilter filter =
        new SdkFilter(
            access.readable(), query.filters(SdkFilter.FIELDS), null, null, query.get("q"), null);
    Page<Sdk> page = catalogue.list(filter, query.order(SdkOrder::parse), query.page());
    List<ListColumn<Sdk>> columns = new ArrayList<>(COLUMNS);
    columns.addAll(columns.size() - 2, List.of(tests(keys.revoked()), verdictsOn(page.items())));
    Map<String, List<String>> served = channels.naming(page.items());
    Map<String, List<PackageMatch>> matches = catalogue.matchesIn(page.items(), filter);
    ListColumn<Sdk> ofChannels =
        ListColumn.text(
            "channels",
            "Channels",
            sdk -> String.join(", ", served.getOrDefault(sdk.id(), List.of())));
    columns.add(1, served.isEmpty() ? ofChannels.optional() : ofChannels);
    if (!matches.isEmpty()) {
      columns.add(
          1,
          ListColumn.text(
              "matches",
              "Matches",
              sdk ->
                  matches.getOrDefault(sdk.id(), List.of()).stream()
                      .map(one -> one.name() + " " + one.version())
                      .collect(Collectors.joining(", "))));
    }
    return Html.page(Views.catalogue(Listing.of(query, columns, catalogue.facets(filter), page)));
  }

  private static ListColumn<Sdk> tests(Set<String> revokedKeys) {
    return ListColumn.of(
        "tests",
        "Tests",
        sdk ->
            revokedKeys.contains(sdk.keyFingerprint())
                ? new Listing.Cell("key revoked", null, "failed")
                : new Listing.Cell(Formats.verdict(sdk.tests()), null, Formats.tone(sdk.tests())));
  }

  private ListColumn<Sdk> verdictsOn(List<Sdk> sdks) {
    Map<String, List<Reproduction>> rebuilds =
        reproductions.ofEach(sdks.stream().map(Sdk::id).toList());
    ListColumn<Sdk> column =
        ListColumn.text(
            "rebuilt",
            "Rebuilt",
            sdk ->
                rebuilds.getOrDefault(sdk.id(), List.of()).stream()
                    .map(one -> one.verdict() + (one.own() ? "" : " (another's word)"))
                    .distinct()
                    .collect(Collectors.joining(", ")));
    return rebuilds.isEmpty() ? column.optional() : column;
  }

  @GET
  @Path("{id}")
  public Response show(@RestPath("id") String given, UriInfo request) {
    Sdk sdk = access.sdk(given);
    String id = sdk.id();
    TableQuery query = TableQuery.of(request);
    Side side = sideNamed(query.value("side")).orElse(null);
    Listing packages =
        Listing.of(
            query,
            packageColumns(id),
            Map.of("side", catalogue.sidesOf(id, query.get("q"))),
            catalogue.packagesOf(id, side, query.get("q"), query.page()));
    boolean isMember = access.caller().may(Role.READER, sdk.spec().project());
    return Html.page(
        Views.sdk(
            sdk,
            channels.naming(id),
            isMember ? holds.on(id) : List.of(),
            packages,
            othersThan(sdk),
            reproductions.of(id),
            FirstProgram.of(sdk, null, artifacts),
            artifacts.file(ArtifactKind.PACKAGE_FEED, id, PackageFeeds.CONTENTS).isPresent(),
            keys.isRevoked(sdk.keyFingerprint())));
  }

  @GET
  @Path("{id}/package")
  public Response trace(
      @RestPath String id,
      @RestQuery @DefaultValue("") String side,
      @RestQuery @DefaultValue("") String name) {
    Sdk sdk = access.sdk(id);
    PackageTrace trace =
        sideNamed(side)
            .flatMap(half -> PackageTrace.of(catalogue.allPackagesOf(sdk.id()), half, name))
            .orElseThrow(() -> access.absent("The SDK has no such package."));
    return Html.page(Views.packageTrace(sdk, trace));
  }

  /**
   * What changed from another SDK to this one. An id that was typed wins over one that was picked.
   */
  @GET
  @Path("{id}/diff")
  public Response diff(@RestPath String id, @RestQuery List<String> from) {
    Sdk after = access.sdkEvenIfGone(id);
    Sdk before =
        access.sdkEvenIfGone(
            from.stream()
                .map(String::strip)
                .filter(given -> !given.isEmpty())
                .reduce("(none)", (picked, typed) -> typed));
    return Html.page(Views.diff(before, after, libraries.diff(before, after)));
  }

  /** Lists SDKs to compare with: the newest for the same machine, then the newest for any. */
  private List<Sdk> othersThan(Sdk sdk) {
    return Stream.<Map<String, String>>of(
            Map.of("machine", Formats.selection(sdk).machine()), Map.of())
        .map(fields -> new SdkFilter(access.readable(), fields, null, null, null, null))
        .map(
            filter ->
                catalogue.list(
                    filter, SdkOrder.NEWEST_FIRST, new PageRequest(OTHERS_OFFERED, null)))
        .flatMap(page -> page.items().stream())
        .filter(other -> !other.id().equals(sdk.id()))
        .distinct()
        .toList();
  }

  private static Optional<Side> sideNamed(String name) {
    return Arrays.stream(Side.values()).filter(side -> side.toString().equals(name)).findFirst();
  }

  private static List<ListColumn<SdkPackage>> packageColumns(String sdkId) {
    return List.of(
        ListColumn.of(
            "name",
            "Package",
            listed ->
                new Listing.Cell(
                    listed.name(),
                    "/sdks/%s/package?side=%s&name=%s"
                        .formatted(sdkId, listed.side(), Formats.inUrl(listed.name())),
                    null)),
        ListColumn.text("version", "Version", SdkPackage::version),
        ListColumn.text("side", "Side", SdkPackage::side),
        ListColumn.<SdkPackage>text("architecture", "Architecture", SdkPackage::architecture)
            .optional(),
        ListColumn.text("license", "Licence", SdkPackage::license));
  }
}
