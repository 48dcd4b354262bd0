package io.sdkfactory.catalogue.evidence;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.sdkfactory.catalogue.SdkFile;
import io.sdkfactory.core.Digest;
import io.sdkfactory.core.wire.Origin;
import io.sdkfactory.core.wire.SdkPackage;
import io.sdkfactory.core.wire.Side;
import io.sdkfactory.engine.PackageFacts;
import io.sdkfactory.engine.spec.DebianLock;
import io.sdkfactory.engine.spec.Lock;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** An SPDX 2.3 document for an SDK whose build made none. It knows only what the manifests do. */
public final class ManifestSbom {
  public static final String FILE_NAME = "from-manifests.spdx.json";

  private static final String SDK = "SPDXRef-SDK";
  private static final String SYSTEM = "SPDXRef-OperatingSystem-debian";
  private static final String NO_ASSERTION = "NOASSERTION";
  private static final String CAVEAT =
      "Made from the SDK's package manifests, because its build wrote no SBOM. It has package names, versions and the licences that they declare, and no files.";

  private ManifestSbom() {}

  public static byte[] of(
      String sdkId,
      SdkFile installer,
      List<SdkPackage> packages,
      Lock lock,
      Map<Side, Map<String, PackageFacts>> facts) {
    DebianLicenses licenses = new DebianLicenses();
    ObjectNode document =
        JsonNodeFactory.instance
            .objectNode()
            .put("spdxVersion", "SPDX-2.3")
            .put("dataLicense", "CC0-1.0")
            .put("SPDXID", "SPDXRef-DOCUMENT")
            .put("name", installer.name() + " (from its manifests)")
            .put("documentNamespace", "urn:uuid:" + sdkId)
            .put("comment", CAVEAT);
    document
        .putObject("creationInfo")
        .put("created", Instant.now().truncatedTo(ChronoUnit.SECONDS).toString())
        .putArray("creators")
        .add("Tool: sdk-factory");
    addChecksum(addPackage(document, SDK, installer.name()), installer.content().digest());
    relate(document, "SPDXRef-DOCUMENT", "DESCRIBES", SDK);
    Map<String, String> sources = new HashMap<>();
    for (int i = 0; i < packages.size(); i++) {
      SdkPackage listed = packages.get(i);
      String id = "SPDXRef-" + listed.side() + "-" + i;
      ObjectNode entry =
          addPackage(document, id, listed.name())
              .put("versionInfo", listed.version())
              .put("comment", "%s side, %s".formatted(listed.side(), listed.architecture()));
      Optional.ofNullable(listed.license()).ifPresent(text -> entry.put("licenseComments", text));
      PackageFacts known =
          facts
              .getOrDefault(listed.side(), Map.of())
              .getOrDefault(listed.name(), PackageFacts.NONE);
      lock.debian().packages().stream()
          .filter(deb -> deb.side() == listed.side() && deb.name().equals(listed.name()))
          .findFirst()
          .ifPresent(deb -> identify(entry, deb, known, licenses));
      Origin origin = known.origin();
      if (origin != null && origin.release() != null) {
        addSource(document, entry, origin, sources);
      } else if (origin != null) {
        origin
            .products()
            .forEach(
                product -> refer(entry, "SECURITY", "cpe23Type", cpeOf(product, origin.version())));
      }
      relate(document, SDK, "CONTAINS", id);
    }
    licenses
        .references()
        .forEach(
            (id, name) ->
                document
                    .withArrayProperty("hasExtractedLicensingInfos")
                    .addObject()
                    .put("licenseId", id)
                    .put("name", name)
                    .put("extractedText", "See usr/share/doc/PACKAGE/copyright in the SDK."));
    return (document.toPrettyString() + "\n").getBytes(UTF_8);
  }

  private static ObjectNode addPackage(ObjectNode document, String id, String name) {
    return document
        .withArrayProperty("packages")
        .addObject()
        .put("SPDXID", id)
        .put("name", name)
        .put("downloadLocation", NO_ASSERTION)
        .put("filesAnalyzed", false);
  }

  private static void identify(
      ObjectNode entry, DebianLock.Deb deb, PackageFacts facts, DebianLicenses licenses) {
    entry.put(
        "licenseDeclared",
        Optional.ofNullable(facts.license()).map(licenses::expressionOf).orElse(NO_ASSERTION));
    Origin origin = facts.origin();
    if (origin != null && !origin.licenses().isEmpty()) {
      // SPDX allows licenseInfoFromFiles only in a document that lists the files.
      entry.put(
          "licenseComments",
          "Its copyright file mentions: " + String.join("; ", origin.licenses()));
    }
    addChecksum(entry, deb.sha256());
    refer(
        entry,
        "PACKAGE-MANAGER",
        "purl",
        PackageUrl.of(
            "deb/debian",
            deb.name(),
            deb.version(),
            requireNonNullElse(facts.qualifiers(), Map.of())));
  }

  /**
   * Debian files its advisories under source packages. osv-scanner needs each as a package. Trivy
   * reads it from {@code sourceInfo}, and needs the system as a package that contains the others.
   */
  private static void addSource(
      ObjectNode document, ObjectNode entry, Origin origin, Map<String, String> sources) {
    String release = StringUtils.substringAfter(origin.release(), ":");
    if (sources.isEmpty()) {
      addPackage(document, SYSTEM, "debian")
          .put("versionInfo", release)
          .put("primaryPackagePurpose", "OPERATING_SYSTEM");
      relate(document, SDK, "CONTAINS", SYSTEM);
    }
    String url =
        PackageUrl.of(
            "deb/debian",
            origin.name(),
            origin.version(),
            Map.of("arch", "source", "distro", "debian-" + release));
    String next = "SPDXRef-source-" + sources.size();
    if (sources.putIfAbsent(url, next) == null) {
      ObjectNode source =
          addPackage(document, next, origin.name())
              .put("versionInfo", origin.version())
              .put("primaryPackagePurpose", "SOURCE");
      refer(source, "PACKAGE-MANAGER", "purl", url);
    }
    entry.put("sourceInfo", "built package from: " + origin.name() + " " + origin.version());
    relate(
        document, entry.path("SPDXID").asText(), "GENERATED_FROM", sources.getOrDefault(url, next));
    relate(document, SYSTEM, "CONTAINS", entry.path("SPDXID").asText());
  }

  private static String cpeOf(String product, String version) {
    return Stream.of(
            ((product.contains(":") ? "" : "*:")
                    + product
                    + ":"
                    + version.replaceFirst("\\+git.*", ""))
                .split(":", 3))
        .map(
            part ->
                part.equals("*") ? part : part.replace("\\", "").replaceAll("[^\\w.-]", "\\\\$0"))
        .collect(joining(":", "cpe:2.3:a:", ":*".repeat(7)));
  }

  private static void refer(ObjectNode entry, String category, String type, String locator) {
    entry
        .withArrayProperty("externalRefs")
        .addObject()
        .put("referenceCategory", category)
        .put("referenceType", type)
        .put("referenceLocator", locator);
  }

  private static void addChecksum(ObjectNode entry, Digest digest) {
    entry
        .putArray("checksums")
        .addObject()
        .put("algorithm", "SHA256")
        .put("checksumValue", digest.hex());
  }

  private static void relate(ObjectNode document, String from, String how, String to) {
    document
        .withArrayProperty("relationships")
        .addObject()
        .put("spdxElementId", from)
        .put("relationshipType", how)
        .put("relatedSpdxElement", to);
  }
}
