package io.sdkfactory.core.advisory;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import io.sdkfactory.core.advisory.Advisory.Claim;
import io.sdkfactory.core.advisory.Advisory.Range;
import io.sdkfactory.core.advisory.Advisory.State;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** Reads the Open Source Vulnerability format, for Debian's packages. */
final class OsvRecords {
  private OsvRecords() {}

  static Advisory read(JsonNode record) {
    String id = record.path("id").asText();
    List<Claim> claims = new ArrayList<>();
    String urgency = "";
    for (JsonNode affected : record.path("affected")) {
      String release = affected.at("/package/ecosystem").asText();
      if (release.matches("Debian:\\d{1,3}") && !record.hasNonNull("withdrawn")) {
        claims.add(claimOf(release + "/" + affected.at("/package/name").asText(), affected));
        urgency = affected.at("/ecosystem_specific/urgency").asText();
      }
    }
    // A security announcement mends several.
    List<String> cves =
        (id.contains("CVE-")
                ? Stream.of(id.substring(id.indexOf("CVE-")))
                : Stream.of("upstream", "aliases")
                    .flatMap(list -> record.path(list).valueStream())
                    .map(JsonNode::asText))
            .filter(name -> name.startsWith("CVE-"))
            .distinct()
            .toList();
    return new Advisory(
        "osv",
        id,
        StringUtils.left(record.path("modified").asText(), 19),
        cves.isEmpty() ? List.of(id) : cves,
        record.path("summary").asText(record.path("details").asText()),
        record
            .path("severity")
            .valueStream()
            .map(one -> one.path("score").asText())
            .findFirst()
            .orElse(urgency),
        claims);
  }

  private static Claim claimOf(String key, JsonNode affected) {
    List<Range> ranges = new ArrayList<>();
    boolean isJudged = !affected.path("versions").isEmpty();
    for (JsonNode range : affected.path("ranges")) {
      if (range.path("type").asText().equals("ECOSYSTEM")) {
        isJudged = true;
        addRanges(range.path("events"), ranges);
      }
    }
    for (JsonNode listed : affected.path("versions")) {
      if (ranges.stream().noneMatch(range -> range.has(listed.asText()))) {
        ranges.add(new Range(listed.asText(), listed.asText(), true, State.AFFECTED));
      }
    }
    return new Claim(key, "", ranges, isJudged ? State.UNAFFECTED : State.UNKNOWN);
  }

  /** Events may come in any order. The version 0 is before all others. */
  private static void addRanges(JsonNode events, List<Range> ranges) {
    String from = null;
    for (Map.Entry<String, JsonNode> event :
        events
            .valueStream()
            .flatMap(JsonNode::propertyStream)
            .sorted(
                Comparator.comparing(
                        (Map.Entry<String, JsonNode> one) ->
                            one.getValue().asText().replaceFirst("^0$", "~~"),
                        Versions::compare)
                    .thenComparing(one -> !one.getKey().equals("introduced")))
            .toList()) {
      String version = event.getValue().asText();
      if (event.getKey().equals("introduced")) {
        from = requireNonNullElse(from, version.equals("0") ? "" : version);
      } else if (from != null && !version.equals("*")) {
        ranges.add(
            new Range(from, version, event.getKey().equals("last_affected"), State.AFFECTED));
        from = null;
      }
    }
    if (from != null) {
      ranges.add(new Range(from, "", false, State.AFFECTED));
    }
  }
}
