package io.sdkfactory.engine.spec;

import io.sdkfactory.platform.settings.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads {@code init} and {@code conf}. Each can run any code in the sandbox, as a layer can. */
record CodeFields(Settings settings) {
  private static final int MAX_LENGTH = 64 << 10;
  private static final Pattern UNSEEN = Pattern.compile("[\\p{Cc}\\p{Cf}\\u00a0&&[^\\n\\t]]");
  private static final Pattern OVERRIDDEN =
      Pattern.compile(
          "DL_DIR|SSTATE_DIR|PARALLEL_MAKE|(XZ|ZSTD)_THREADS|CONNECTIVITY_CHECK_URIS"
              + "|BB_(NUMBER_(PARSE_)?THREADS|NO_NETWORK|SIGNATURE_HANDLER|DISKMON_DIRS)");

  // OE-core's BB_HASH_CODEPARSER_VALS gives functions another PN while they are hashed.
  private static final Pattern TASK_OF_ONE_RECIPE =
      Pattern.compile("(?m)^[ \\t]*+do_[\\w:-]{1,200}:pn-");

  /**
   * Reads one of the fields. A value that equals the template's is the operator's own, and is
   * allowed.
   */
  @Nullable String read(Fields spec, String name, @Nullable Template template) {
    String code = textOf(spec, name);
    if (code.isEmpty()) {
      return null;
    }
    fault(code).ifPresent(fault -> spec.reject(name, fault));
    boolean allowed = settings.allowInitAndConf().orElse(settings.allowedRepositories().isEmpty());
    if (!allowed
        && (template == null
            || !code.equals(textOf(new Fields(template.defaults(), new ArrayList<>()), name)))) {
      spec.reject(
          name,
          "is code, which this service takes only from the repositories that it allows; "
              + "the operator can set SDK_FACTORY_ALLOW_INIT_AND_CONF=true");
    }
    return code;
  }

  /** Refuses lines that would give another SDK than they say, or fail hours later. */
  static void checkConf(Spec spec, Fields fields) {
    if (spec.yocto().conf() != null && TASK_OF_ONE_RECIPE.matcher(spec.yocto().conf()).find()) {
      fields.reject(
          "conf",
          "changes a task with a :pn- override, which BitBake leaves out of the task's hash, so"
              + " sstate would hide the change; put it in a bbappend");
    }
    for (ConfLine line : ConfLine.in(spec.yocto().conf())) {
      if (!line.isDefault()) {
        disagreement(spec, line).ifPresent(reason -> fields.reject("conf", reason));
      }
      if (line.variable().equals("TMPDIR") && line.value().startsWith("/")) {
        fields.reject(
            "conf", "sets TMPDIR to a folder that the sandbox lacks; leave that line out");
      }
    }
  }

  static List<String> warnings(Spec spec) {
    List<String> warnings = new ArrayList<>();
    for (ConfLine line : ConfLine.in(spec.yocto().conf())) {
      disagreement(spec, line).ifPresent(reason -> warnings.add("conf: " + reason));
      if (OVERRIDDEN.matcher(line.variable()).matches()) {
        warnings.add("conf: " + line.variable() + " has no effect, as the service sets its own");
      }
    }
    return warnings;
  }

  private static Optional<String> disagreement(Spec spec, ConfLine line) {
    Map<String, @Nullable String> fields = new TreeMap<>();
    fields.put("MACHINE", spec.machine());
    fields.put("DISTRO", spec.distro());
    fields.put("SDKMACHINE", spec.host());
    return Optional.ofNullable(fields.get(line.variable()))
        .filter(value -> !value.equals(line.value()))
        .map(
            value ->
                "sets %s to '%s', but the spec's '%s' is %s, and that wins; set the field"
                    .formatted(
                        line.variable(),
                        Fields.shown(line.value()),
                        Variables.FIELDS.get(line.variable()),
                        value));
  }

  /** Reads a text or a list of lines, and drops the invisible differences at the ends of lines. */
  private static String textOf(Fields spec, String name) {
    return String.join("\n", spec.allParsed(name, text -> text))
        .lines()
        .map(String::stripTrailing)
        .collect(Collectors.joining("\n"))
        .strip();
  }

  private static Optional<String> fault(String code) {
    if (code.length() > MAX_LENGTH) {
      return Optional.of("is longer than " + MAX_LENGTH + " characters; put it in a layer");
    }
    Matcher unseen = UNSEEN.matcher(code);
    return unseen.find()
        ? Optional.of(
            "holds %s in line %d"
                .formatted(
                    TextForm.describe(code.codePointAt(unseen.start())),
                    code.substring(0, unseen.end()).lines().count()))
        : Secrets.fault(code);
  }
}
