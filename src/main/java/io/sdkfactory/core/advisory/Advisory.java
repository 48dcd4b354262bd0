package io.sdkfactory.core.advisory;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.Validate;

/**
 * What is kept of one public record. One that has been withdrawn has no claims.
 *
 * @param format {@code osv}, {@link #CVE} or {@link #EXPLOITED}
 * @param modified to the second, in UTC, and with no zone
 * @param rating a word, a CVSS vector, or empty
 */
public record Advisory(
    String format,
    String id,
    String modified,
    List<String> cves,
    String summary,
    String rating,
    List<Claim> claims) {
  public static final String CVE = "cve";
  public static final String EXPLOITED = "kev";
  public static final String ID = "[A-Za-z0-9][\\w.:-]{2,79}";

  public Advisory {
    Validate.isTrue(List.of("osv", CVE, EXPLOITED).contains(format), "its format is unknown");
    Validate.isTrue(
        Stream.concat(Stream.of(id), cves.stream()).allMatch(name -> name.matches(ID)),
        "it has no plain id");
    Validate.isTrue(
        modified.matches("\\d{4}-\\d\\d-\\d\\dT\\d\\d:\\d\\d:\\d\\d"), "%s has no date", id);
    summary = StringUtils.abbreviate(summary.replaceAll("[\\p{C}\\s]+", " ").strip(), 200);
    claims =
        claims.stream()
            .filter(claim -> claim.key().matches("[^\\p{C}]{1,200}"))
            .distinct()
            .toList();
  }

  /**
   * Which versions of one thing are affected. The first range that has a version decides.
   *
   * @param key {@code Debian:12/SOURCE} or {@code cve/PRODUCT}
   * @param vendor empty if any
   */
  public record Claim(String key, String vendor, List<Range> ranges, State otherwise) {
    public Claim {
      Validate.noNullElements(new Object[] {key, vendor, ranges, otherwise});
    }

    public Optional<Range> rangeOf(String version) {
      return ranges.stream().filter(range -> range.has(version)).findFirst();
    }
  }

  /** A row of versions. An end that is empty is open. */
  public record Range(String from, String to, boolean includesTo, State state) {
    public Range {
      Validate.noNullElements(new Object[] {from, to, state});
    }

    boolean has(String version) {
      return (from.isEmpty() || Versions.compare(version, from) >= 0)
          && (to.isEmpty() || Versions.compare(version, to) < (includesTo ? 1 : 0));
    }
  }

  /** What a record says of a version. */
  public enum State {
    AFFECTED,
    UNAFFECTED,
    UNKNOWN
  }

  /** Names the sets of data that it belongs to: its Debian releases, or else its format. */
  public Stream<String> feeds() {
    return format.equals("osv")
        ? claims.stream().map(claim -> StringUtils.substringBefore(claim.key(), "/")).distinct()
        : Stream.of(format);
  }

  /** Reads an id as a person types it. */
  public static String idOf(String given) {
    Validate.isTrue(given.strip().matches(ID), "is not an id such as CVE-2024-2961");
    return given.strip().toUpperCase(Locale.ROOT);
  }

  public static String productKey(String product) {
    return CVE
        + "/"
        + product.strip().toLowerCase(Locale.ROOT).replace("\\", "").replaceAll("[ -]", "_");
  }
}
