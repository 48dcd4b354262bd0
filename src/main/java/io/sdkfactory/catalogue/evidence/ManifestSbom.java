package io.sdkfactory.catalogue.evidence;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.sdkfactory.catalogue.SdkFile;
import io.sdkfactory.core.Digest;
import io.sdkfactory.core.wire.SdkPackage;
import io.sdkfactory.core.wire.Side;
import io.sdkfactory.engine.PackageFacts;
import io.sdkfactory.engine.spec.DebianLock;
import io.sdkfactory.engine.spec.Lock;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** An SPDX 2.3 document for an SDK whose build made none. It knows only what the manifests do. */
public final class ManifestSbom {
  public static final String FILE_NAME = "from-manifests.spdx.json";

  private static final String SDK = "SPDXRef-SDK";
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
    Optional.ofNullable(facts.license())
        .map(licenses::expressionOf)
        .ifPresent(expression -> entry.put("licenseDeclared", expression));
    addChecksum(entry, deb.sha256());
    entry
        .putArray("externalRefs")
        .addObject()
        .put("referenceCategory", "PACKAGE-MANAGER")
        .put("referenceType", "purl")
        .put(
            "referenceLocator",
            PackageUrl.ofDebian(
                deb.name(), deb.version(), requireNonNullElse(facts.qualifiers(), Map.of())));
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
