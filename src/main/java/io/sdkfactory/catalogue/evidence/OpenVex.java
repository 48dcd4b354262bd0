package io.sdkfactory.catalogue.evidence;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.sdkfactory.catalogue.Sdk;
import io.sdkfactory.core.Json;
import io.sdkfactory.core.wire.DataAge;
import io.sdkfactory.core.wire.SdkPackage;
import io.sdkfactory.core.wire.Vulnerability;
import io.sdkfactory.core.wire.VulnerabilityReport;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/** An SDK's vulnerabilities as a document of OpenVEX 0.2.0. */
public final class OpenVex {
  private OpenVex() {}

  public static byte[] of(
      Sdk sdk, VulnerabilityReport report, List<SdkPackage> packages, String author, Instant now) {
    ObjectNode document =
        Json.object(
            "@context",
            "https://openvex.dev/ns/v0.2.0",
            "@id",
            "urn:uuid:" + UUID.randomUUID(),
            "author",
            author,
            "timestamp",
            now.toString(),
            "version",
            1,
            "tooling",
            "sdk-factory; "
                + report.data().stream().map(DataAge::described).collect(joining("; ")));
    Map<String, String> urls = new HashMap<>();
    for (SdkPackage one : packages) {
      String type = sdk.lock().debian().packages().isEmpty() ? "generic" : "deb/debian";
      urls.put(
          one.side() + one.name(),
          PackageUrl.of(type, one.name(), one.version(), Map.of("arch", one.architecture())));
    }
    ArrayNode statements = document.putArray("statements");
    for (Vulnerability one : report.items()) {
      ObjectNode product =
          Json.object(
              "@id", "urn:uuid:" + sdk.id(),
              "hashes", Map.of("sha-256", sdk.installer().content().digest().hex()),
              "subcomponents",
                  one.packages().stream()
                      .distinct()
                      .map(name -> Json.object("@id", urls.get(one.side() + name)))
                      .toList());
      ObjectNode statement =
          Json.object("vulnerability", Map.of("name", one.id()), "products", List.of(product));
      statements.add(
          switch (one.status()) {
            case OPEN ->
                statement
                    .put("status", "affected")
                    .put(
                        "action_statement",
                        one.fixedIn() == null
                            ? "No fixed version is on record."
                            : "Update %s to %s.".formatted(one.source(), one.fixedIn()));
            case UNKNOWN -> statement.put("status", "under_investigation");
            case FIXED -> statement.put("status", "fixed");
            case RULED_OUT ->
                statement.put("status", "not_affected").put("impact_statement", one.note());
          });
    }
    return document.toString().getBytes(UTF_8);
  }
}
