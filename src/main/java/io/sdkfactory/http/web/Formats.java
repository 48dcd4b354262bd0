package io.sdkfactory.http.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.qute.TemplateExtension;
import io.sdkfactory.catalogue.Sdk;
import io.sdkfactory.engine.check.TestReport;
import io.sdkfactory.engine.spec.CanonicalJson;
import io.sdkfactory.engine.spec.From;
import io.sdkfactory.engine.spec.KasProject;
import io.sdkfactory.engine.spec.ProjectSource;
import io.sdkfactory.engine.spec.RepositoryUrl;
import io.sdkfactory.engine.spec.Selection;
import io.sdkfactory.engine.spec.Spec;
import io.sdkfactory.engine.spec.Yaml;
import java.net.URLEncoder;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.function.Failable;

/** How values are shown. Views call these as if they were the values' own methods. */
@TemplateExtension
public final class Formats {
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm 'UTC'", Locale.ROOT).withZone(ZoneOffset.UTC);
  private static final List<String> UNITS = List.of("B", "kB", "MB", "GB", "TB");

  private Formats() {}

  public static String shown(Instant time) {
    return TIME.format(time);
  }

  public static String asBytes(Long bytes) {
    int unit = Math.min(UNITS.size() - 1, (Long.toString(Math.abs(bytes)).length() - 1) / 3);
    return String.format(
        Locale.ROOT,
        unit == 0 ? "%.0f %s" : "%.1f %s",
        bytes / Math.pow(1000, unit),
        UNITS.get(unit));
  }

  public static String asTime(Double seconds) {
    long whole = Math.round(seconds);
    if (seconds < 60) {
      return String.format(Locale.ROOT, seconds < 10 ? "%.1f s" : "%.0f s", seconds);
    }
    return whole < 3600
        ? "%d min %d s".formatted(whole / 60, whole % 60)
        : "%d h %d min".formatted(whole / 3600, whole / 60 % 60);
  }

  /** Rounds an estimate, whose seconds would only flicker. */
  public static String roughly(Long seconds) {
    long minutes = seconds / 60 + 1;
    return minutes < 60 ? minutes + " min" : asTime(60.0 * minutes);
  }

  /** Words the test result. An SDK that failed a check never gets a bare "passed". */
  public static String verdict(TestReport tests) {
    int warnings = tests.warnings().size();
    return tests.status()
        + (tests.waived().isEmpty() ? "" : " with " + String.join(", ", tests.waived()) + " waived")
        + (warnings == 0 ? "" : ", " + warnings + (warnings == 1 ? " warning" : " warnings"));
  }

  /** Returns the style of that verdict's badge. */
  public static String tone(TestReport tests) {
    return tests.waived().isEmpty() ? tests.status().toString() : "waived";
  }

  /** Returns the start of an id, which is enough to tell it from its neighbours. */
  public static String brief(String id) {
    return StringUtils.left(id, 8);
  }

  /** Shortens a commit or a digest as {@link #brief} does. Other text stays whole. */
  public static String briefIfHash(String text) {
    return text.matches("[0-9a-f]{40,64}") ? text.substring(0, 12) : text;
  }

  public static String inUrl(String text) {
    return URLEncoder.encode(text, UTF_8);
  }

  public static String title(Spec spec) {
    String what =
        Stream.of(spec.machine(), spec.distro(), spec.image())
            .filter(Objects::nonNull)
            .collect(joining(" · "));
    From from = spec.from();
    if (from != null) {
      String base = from.sdk() == null ? from.channel() : brief(from.sdk());
      return base + " + " + String.join(", ", spec.requestedPackages().target());
    }
    ProjectSource project = spec.yocto().source();
    if (!what.isEmpty() || project == null) {
      return what;
    }
    return project instanceof KasProject kas
        ? String.join(", ", kas.files())
        : RepositoryUrl.folderName(project.url());
  }

  /** Says enough to tell one SDK from another in a list. */
  public static String described(Sdk sdk) {
    Selection selection = selection(sdk);
    return Stream.of(
            selection.machine(),
            selection.distro(),
            selection.image(),
            sdk.spec().kind().toString(),
            sdk.tests().compiler(),
            shown(sdk.createdAt()),
            brief(sdk.id()))
        .filter(Objects::nonNull)
        .collect(joining(" · "));
  }

  public static Selection selection(Sdk sdk) {
    return sdk.spec().selection(sdk.lock());
  }

  public static String yaml(Spec spec) {
    return asYaml(CanonicalJson.tree(spec.withSecretsMasked()));
  }

  static String asYaml(JsonNode document) {
    return Failable.get(() -> Yaml.MAPPER.writeValueAsString(document)).strip();
  }

  static String timeBetween(Instant start, Instant end) {
    return asTime(Math.max(0, Duration.between(start, end).toMillis() / 1000.0));
  }
}
