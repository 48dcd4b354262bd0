package io.sdkfactory.engine.spec;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Advice for what is natural in BitBake or kas, but is spelt otherwise in a spec. */
final class YoctoHabits {
  private static final String KINDS =
      "'kind': standard runs populate_sdk, and extensible runs populate_sdk_ext";
  private static final Map<String, String> FIELDS =
      Map.of("task", KINDS, "cmd", KINDS, "target", "'image', or 'packages.target' for packages");
  private static final Map<String, Kind> KIND_NAMES =
      Map.of(
          "esdk", Kind.EXTENSIBLE,
          "ext", Kind.EXTENSIBLE,
          "populate_sdk_ext", Kind.EXTENSIBLE,
          "sdk", Kind.STANDARD,
          "populate_sdk", Kind.STANDARD,
          "meta-toolchain", Kind.TOOLCHAIN,
          "buildtools-tarball", Kind.BUILDTOOLS);
  // COMPLEMENTARY_GLOB in OE-core's populate_sdk_base.bbclass has these, each with -pkgs.
  private static final Set<String> PACKAGE_SORTS =
      Set.of("dev", "staticdev", "doc", "dbg", "src", "ptest", "bash-completion");

  private YoctoHabits() {}

  /**
   * Refuses BitBake's spellings with advice. Call it first, as only a field's first fault is shown.
   */
  static void refuseIn(JsonNode given, Fields fields) {
    if (given.path("packages").isArray() || given.path("packages").isTextual()) {
      fields.reject(
          "packages", "must be a mapping; list the target's packages under packages.target");
    }
    Kind meant = KIND_NAMES.get(given.path("kind").asText().toLowerCase(Locale.ROOT));
    if (meant != null) {
      fields.reject("kind", "'%s' is called %s here".formatted(given.get("kind").asText(), meant));
    }
    for (String name : fields.names()) {
      String field = Variables.FIELDS.get(name.replaceFirst("[:_]append$", ""));
      if (FIELDS.containsKey(name) || field != null) {
        fields.reject(
            name,
            "is not a known field. Use " + FIELDS.getOrDefault(name, "'" + field + "'") + ".");
      } else if (name.matches("[A-Z0-9]+_[A-Z0-9_]+(:.*)?")) {
        fields.reject(name, "is not a known field. BitBake's variables go under 'variables'.");
      }
    }
  }

  /**
   * Warns of names that look mistyped. They are not refused, as a layer could define any of them.
   */
  static List<String> warnings(Spec spec) {
    List<String> warnings = new ArrayList<>();
    String machine = spec.machine();
    if (machine != null && !machine.equals(machine.toLowerCase(Locale.ROOT))) {
      warnings.add(
          "machine: BitBake tells upper case from lower. Did you mean %s?"
              .formatted(machine.toLowerCase(Locale.ROOT)));
    }
    if (spec.host().matches("x86-64|x64")) {
      warnings.add(
          "host: OE-core has no SDKMACHINE %s. Did you mean x86_64?".formatted(spec.host()));
    }
    spec.yocto().features().stream()
        .filter(PACKAGE_SORTS::contains)
        .map(name -> "features: OE-core has no feature %s. Did you mean %<s-pkgs?".formatted(name))
        .forEach(warnings::add);
    return warnings;
  }
}
