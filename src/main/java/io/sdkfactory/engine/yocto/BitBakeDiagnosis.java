package io.sdkfactory.engine.yocto;

import io.sdkfactory.engine.BuildFailure;
import io.sdkfactory.engine.ErrorExcerpt;
import io.sdkfactory.engine.FailureCode;
import io.sdkfactory.spec.NearestNames;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/** Names the cause of a failed BitBake run, from what it printed. The first rule that fits wins. */
final class BitBakeDiagnosis {
  private static final String FETCH_HINT =
      "Check that the sandbox can reach that URL, or mirror it; see docs/private-sources.md.";
  private static final String PARSE_HINT =
      "Mend that file, or check that its layer is for this Yocto release.";
  private static final String FAILED_URL = "Unable to fetch URL from any source\\.', '([^';]+)";
  private static final int MOST_CHOICES = 30;

  private final Target target;
  private final Supplier<KnownNames> names;

  BitBakeDiagnosis(Target target, Supplier<KnownNames> names) {
    this.target = target;
    this.names = names;
  }

  BuildFailure of(ErrorExcerpt errors, BuildFailure.Evidence evidence) {
    return Rule.firstThatFits(rules(), errors.text() + "\n" + String.join("\n", evidence.lines()))
        .orElseGet(() -> unrecognised(errors, evidence))
        .with(evidence);
  }

  private List<Rule> rules() {
    String recipe = Pattern.quote(target.recipe());
    return List.of(
        new Rule(
            "No space left on device|disk space monitor action is \"\\w+\"",
            m -> BuildFailure.diskFull(m.group())),
        Rule.of(
            "ERROR: (The disk is too small: .*)",
            FailureCode.DISK_FULL,
            "$1",
            "Make room, or point SDK_FACTORY_WORK_DIR at a larger disk; see docs/sizing.md."),
        new Rule(
            "\\bMACHINE=(\\S+) is invalid",
            m ->
                unknown(
                    FailureCode.UNKNOWN_MACHINE, "machine", m.group(1), names.get().machines())),
        new Rule(
            "DISTRO '(\\S+)' not found",
            m -> unknown(FailureCode.UNKNOWN_DISTRO, "distro", m.group(1), names.get().distros())),
        Rule.of(
            "(?:Specified )?SDKMACHINE.* (?:invalid|not valid).*",
            FailureCode.UNKNOWN_HOST,
            "$0",
            "A host is a file in a layer's conf/machine-sdk; MinGW's are in meta-mingw."),
        Rule.of(
            "Layer \\S+ is not compatible with the core layer.*",
            FailureCode.LAYER_INCOMPATIBLE,
            "$0",
            "Take the layer's branch for the same Yocto release as the other layers."),
        Rule.of(
            "Layer '\\S+' depends on .*|No recipes in default available for:(?:\n +.*)?",
            FailureCode.LAYER_MISSING,
            "$0",
            "Add the layer that it needs to the spec's 'layers'."),
        Rule.of(
            "(?m)^.*(?:was skipped: .*(?i:licen[cs]e)|cannot be installed into the image because it has incompatible licen).*",
            FailureCode.LICENSE_REFUSED,
            "$0",
            "Leave that package out, or change INCOMPATIBLE_LICENSE or LICENSE_FLAGS_ACCEPTED in 'variables'."),
        new Rule(
            "Nothing PROVIDES '(?:mc:\\S+:)?"
                + recipe
                + "'(?!.*\n.*was skipped)|Task do_populate_sdk\\w* does not exist for target "
                + recipe,
            m ->
                unknown(FailureCode.UNKNOWN_IMAGE, "image", target.recipe(), names.get().images())),
        new Rule(
            "Nothing RPROVIDES '(\\S+)'(?!.*\n.*was skipped)",
            m ->
                unknown(
                    FailureCode.UNKNOWN_PACKAGE, "package", m.group(1), names.get().packages())),
        Rule.of(
            "Nothing R?PROVIDES .*(?:\n.*was skipped.*)?",
            FailureCode.LAYER_MISSING,
            "$0",
            "Add the layer with that recipe, or meet the condition under which it was skipped."),
        Rule.of(
            "(?s)checksum '(\\w+)' when '(\\w+)' was expected.*?" + FAILED_URL,
            FailureCode.CHECKSUM_MISMATCH,
            "$3 has the checksum $1, and its recipe expects $2",
            "The download has been dropped. If a retry gets the same bytes, upstream has changed the file."),
        Rule.of(
            "(?s)(?:" + Rule.TURNED_AWAY + ").*?" + FAILED_URL,
            FailureCode.AUTHENTICATION_FAILED,
            "$1 turned us away",
            Rule.CREDENTIALS_HINT),
        Rule.of(
            "(?m)^.*(?:" + Rule.TURNED_AWAY + ").*",
            FailureCode.AUTHENTICATION_FAILED,
            "A recipe's source turned us away: $0",
            Rule.CREDENTIALS_HINT),
        Rule.of(FAILED_URL, FailureCode.FETCH_FAILED, "Cannot fetch $1", FETCH_HINT),
        Rule.of(
            "ERROR: uninative .*?(\\w+://[^\\s;]+)",
            FailureCode.FETCH_FAILED,
            "Cannot fetch uninative from $1",
            FETCH_HINT),
        Rule.of(
            "ls-remote(?:',)? '?([^\\s']+).* failed with exit code",
            FailureCode.FETCH_FAILED,
            "Cannot ask $1 for the branch that a recipe follows",
            FETCH_HINT),
        Rule.of(
            "ParseError .*|Unable to parse .*|ExpansionError .*",
            FailureCode.PARSE_FAILED,
            "$0",
            PARSE_HINT),
        Rule.of(
            "(?s)\\AERROR: ([^\n]*).*Parsing halted", FailureCode.PARSE_FAILED, "$1", PARSE_HINT));
  }

  private static BuildFailure unrecognised(ErrorExcerpt errors, BuildFailure.Evidence evidence) {
    String task = evidence.task();
    if (task == null) {
      return new BuildFailure(
          FailureCode.BUILD_FAILED,
          "BitBake failed: " + errors.headline(),
          "The build's log has the rest.");
    }
    String firstError =
        evidence.lines().stream()
            .filter(line -> line.matches("(?i).*\\berror\\b.*"))
            .findFirst()
            .orElse(errors.headline());
    return new BuildFailure(
        task.matches("do_(configure|compile).*")
            ? FailureCode.COMPILE_FAILED
            : FailureCode.TASK_FAILED,
        "%s of %s failed: %s".formatted(task, evidence.recipe(), firstError),
        "The build's task-log has all of the task's output.");
  }

  private static BuildFailure unknown(
      FailureCode code, String what, String name, List<String> known) {
    List<String> others = known.stream().filter(other -> !other.equals(name)).toList();
    boolean canAdvise =
        !NearestNames.to(name, others).isEmpty()
            || (!others.isEmpty() && others.size() <= MOST_CHOICES);
    return new BuildFailure(
        code,
        "The layers have no usable %s '%s'.%s"
            .formatted(what, name, canAdvise ? " " + NearestNames.advice(name, others) : ""),
        code == FailureCode.UNKNOWN_PACKAGE
            ? "Name a package as its recipe does, before any renaming: zlib-dev, not libz-dev."
            : "Correct the name, or add the layer that has it.");
  }
}
