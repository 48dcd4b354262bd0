package io.sdkfactory.core.advisory;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.sdkfactory.core.Json;
import io.sdkfactory.core.advisory.Advisory.Claim;
import io.sdkfactory.core.advisory.Advisory.Range;
import io.sdkfactory.core.advisory.Advisory.State;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** Reads the CVE Program's JSON, version 5. */
final class CveRecords {
  private CveRecords() {}

  static Advisory read(JsonNode record) {
    JsonNode about = record.path("cveMetadata");
    JsonNode own = record.at("/containers/cna");
    List<JsonNode> containers =
        about.path("state").asText().equals("REJECTED")
            ? List.of()
            : Stream.concat(Stream.of(own), record.at("/containers/adp").valueStream()).toList();
    List<Claim> claims = new ArrayList<>();
    for (JsonNode container : containers) {
      container.path("affected").forEach(product -> addClaims(product, claims));
      container.path("cpeApplicability").findValues("cpeMatch").stream()
          .flatMap(JsonNode::valueStream)
          .filter(match -> match.path("vulnerable").asBoolean())
          .forEach(match -> addClaim(match, claims));
    }
    String id = about.path("cveId").asText();
    return new Advisory(
        Advisory.CVE,
        id,
        StringUtils.left(
            about
                .path("dateUpdated")
                .asText(about.path("datePublished").asText("1970-01-01T00:00:00")),
            19),
        List.of(id),
        own.path("title").asText(own.at("/descriptions/0/value").asText()),
        containers.stream()
            .map(container -> container.path("metrics"))
            .flatMap(
                metrics ->
                    Stream.of("vectorString", "text")
                        .flatMap(name -> metrics.findValuesAsText(name).stream()))
            .min(Comparator.comparing(text -> !text.startsWith("CVSS:")))
            .orElse(""),
        claims);
  }

  private static void addClaims(JsonNode product, List<Claim> claims) {
    List<Range> ranges = new ArrayList<>();
    State otherwise = stateOf(product.path("defaultStatus"));
    for (JsonNode entry : product.path("versions")) {
      if (!addRanges(entry, ranges) && stateOf(entry.path("status")) != otherwise) {
        otherwise = State.UNKNOWN;
      }
    }
    String name = product.path("product").asText(product.path("packageName").asText());
    if (!name.isEmpty() && !name.equals("n/a")) {
      claims.add(
          new Claim(Advisory.productKey(name), product.path("vendor").asText(), ranges, otherwise));
    }
    for (JsonNode cpe : product.path("cpes")) {
      String[] parts = partsOf(cpe.asText());
      claims.add(new Claim(Advisory.productKey(parts[4]), parts[3], ranges, otherwise));
    }
  }

  /** Returns false if the entry cannot be judged, as with commits or prose. */
  private static boolean addRanges(JsonNode entry, List<Range> ranges) {
    boolean isOne = !entry.has("lessThan") && !entry.has("lessThanOrEqual");
    String start = entry.path("version").asText();
    String end =
        isOne ? start : entry.path("lessThan").asText(entry.path("lessThanOrEqual").asText());
    // Many records repeat the end for the start, where they mean all earlier versions.
    Optional<String> from =
        !isOne && (start.equals(end) || start.matches("0|\\*|unspecified"))
            ? Optional.of("")
            : Versions.ofUpstream(start);
    Optional<String> to =
        end.equals("*") && !isOne
            ? Optional.of("")
            : Versions.ofUpstream(end.replaceFirst("\\.\\*$", ".999999999"));
    NavigableMap<String, State> changes = new TreeMap<>(Versions::compare);
    for (JsonNode change : entry.path("changes")) {
      Optional<String> at = Versions.ofUpstream(change.path("at").asText());
      at.ifPresent(version -> changes.put(version, stateOf(change.path("status"))));
      to = at.isEmpty() ? at : to;
    }
    if (from.isEmpty()
        || to.isEmpty()
        || entry.path("versionType").asText().equals("git")
        || (isOne && end.contains("*"))) {
      return false;
    }
    Range rest =
        new Range(from.get(), to.get(), !entry.has("lessThan"), stateOf(entry.path("status")));
    for (Map.Entry<String, State> change : changes.entrySet()) {
      if (rest.has(change.getKey())) {
        ranges.add(new Range(rest.from(), change.getKey(), false, rest.state()));
        rest = new Range(change.getKey(), rest.to(), rest.includesTo(), change.getValue());
      }
    }
    ranges.add(rest);
    return true;
  }

  /** One of the statements that follow the National Vulnerability Database's form. */
  private static void addClaim(JsonNode match, List<Claim> claims) {
    String[] cpe = partsOf(match.path("criteria").asText());
    String excluded = match.path("versionStartExcluding").asText();
    ObjectNode entry = Json.object("status", "affected", "version", cpe[5]);
    if (cpe[5].equals("*")) {
      entry
          .put(
              "version",
              match.path("versionStartIncluding").asText(excluded.isEmpty() ? "0" : excluded + "+"))
          .put(
              match.has("versionEndIncluding") ? "lessThanOrEqual" : "lessThan",
              match
                  .path("versionEndIncluding")
                  .asText(match.path("versionEndExcluding").asText("*")));
    }
    List<Range> ranges = new ArrayList<>();
    State otherwise = addRanges(entry, ranges) ? State.UNAFFECTED : State.UNKNOWN;
    claims.add(new Claim(Advisory.productKey(cpe[4]), cpe[3], ranges, otherwise));
  }

  private static String[] partsOf(String cpe) {
    return (cpe.replaceFirst("^cpe:/", "cpe:2.3:") + ":*".repeat(5)).split("(?<!\\\\):", -1);
  }

  private static State stateOf(JsonNode status) {
    return Map.of("affected", State.AFFECTED, "unaffected", State.UNAFFECTED)
        .getOrDefault(status.asText(), State.UNKNOWN);
  }
}
