package io.sdkfactory.engine.yocto;

import io.sdkfactory.engine.BuildFailure;
import io.sdkfactory.engine.ErrorExcerpt;
import io.sdkfactory.engine.FailureCode;
import io.sdkfactory.engine.yocto.LayerAdvice.Sort;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Names the cause of a failed BitBake run, from what it printed. The first rule that fits wins. */
record BitBakeDiagnosis(Target target, Supplier<KnownNames> names) {
  private static final String FETCH_HINT =
      "Check that the sandbox can reach that URL, or mirror it; see docs/sandbox.md#private-sources.";
  private static final String PARSE_HINT =
      "Mend that file, or check that its layer is for this Yocto release.";
  private static final String FAILED_URL = "Unable to fetch URL from any source\\.', '([^';]+)";
  private static final String LAYER_HINT = "Add the layer that it needs to the spec's 'layers'.";
  private static final String RECIPE_HINT =
      "Add the layer with that recipe, or meet the condition under which it was skipped.";

  BuildFailure of(ErrorExcerpt errors, BuildFailure.Evidence evidence) {
    List<FailureRule> rules =
        Stream.of(ofConfiguration(), LicenceRules.ALL, ofRecipes()).flatMap(List::stream).toList();
    return FailureRule.firstThatFits(
            rules, errors.text() + "\n" + String.join("\n", evidence.lines()))
        .orElseGet(() -> unrecognised(errors, evidence))
        .with(evidence);
  }

  private List<FailureRule> ofConfiguration() {
    return List.of(
        new FailureRule(
            "No space left on device|disk space monitor action is \"\\w+\"",
            m -> BuildFailure.diskFull(m.group())),
        FailureRule.of(
            "ERROR: (The disk is too small: .*)",
            FailureCode.DISK_FULL,
            "$1",
            "Make room, or point SDK_FACTORY_WORK_DIR at a larger disk; see docs/operations.md#sizing."),
        FailureRule.of(
            "SDK_ARCHIVE_TYPE cannot be .*|Invalid SDK_ARCHIVE_TYPE: [^,]*",
            FailureCode.BUILD_FAILED,
            "$0",
            "Take tar.xz or zip, or from Yocto 5.3 on, tar.zst."),
        new FailureRule("\\bMACHINE=(\\S+) is invalid", m -> names.get().noMachine(m.group(1))),
        new FailureRule("DISTRO '(\\S+)' not found", m -> names.get().noDistro(m.group(1))),
        FailureRule.of(
            "(?:Specified )?SDKMACHINE.* (?:invalid|not valid).*",
            FailureCode.UNKNOWN_HOST,
            "$0",
            "A host is a file in a layer's conf/machine-sdk; MinGW's are in meta-mingw."),
        FailureRule.of(
            "Layer \\S+ is not compatible with the core layer.*",
            FailureCode.LAYER_INCOMPATIBLE,
            "$0",
            "Take the layer's branch for the same Yocto release as the other layers."),
        new FailureRule(
            "Layer '\\S+' depends on (?:layer '(\\S+)')?.*",
            m -> names.get().needed(m.group(), LAYER_HINT, Sort.COLLECTION, m.group(1))),
        new FailureRule(
            "No recipes in default available for:(?:\n +\\S*/([^/_\\s]+?)(?:_[^/\\s]*|%)?\\.bbappend)?",
            m -> names.get().needed(m.group(), LAYER_HINT, Sort.RECIPE, m.group(1))));
  }

  private List<FailureRule> ofRecipes() {
    String recipe = Pattern.quote(target.recipe());
    return List.of(
        new FailureRule(
            "Nothing PROVIDES '(?:mc:\\S+:)?"
                + recipe
                + "'(?!.*\n.*was skipped)|Task do_populate_sdk\\w* does not exist for target "
                + recipe,
            m -> names.get().noImage(target.recipe())),
        new FailureRule(
            "Nothing RPROVIDES '(\\S+)'(?!.*\n.*was skipped)",
            m -> names.get().noPackage(m.group(1))),
        new FailureRule(
            "Nothing R?PROVIDES (?:'(\\S+)')?.*(?:\n.*was skipped.*)?",
            m -> names.get().needed(m.group(), RECIPE_HINT, Sort.RECIPE, m.group(1))),
        FailureRule.of(
            "(?s)checksum '(\\w+)' when '(\\w+)' was expected.*?" + FAILED_URL,
            FailureCode.CHECKSUM_MISMATCH,
            "$3 has the checksum $1, and its recipe expects $2",
            "The download has been dropped. If a retry gets the same bytes, upstream has changed the file."),
        FailureRule.of(
            "(?s)(?:" + FailureRule.TURNED_AWAY + ").*?" + FAILED_URL,
            FailureCode.AUTHENTICATION_FAILED,
            "$1 turned us away",
            FailureRule.CREDENTIALS_HINT),
        FailureRule.of(
            "(?m)^.*(?:" + FailureRule.TURNED_AWAY + ").*",
            FailureCode.AUTHENTICATION_FAILED,
            "A recipe's source turned us away: $0",
            FailureRule.CREDENTIALS_HINT),
        FailureRule.of(FAILED_URL, FailureCode.FETCH_FAILED, "Cannot fetch $1", FETCH_HINT),
        FailureRule.of(
            "ERROR: uninative .*?(\\w+://[^\\s;]+)",
            FailureCode.FETCH_FAILED,
            "Cannot fetch uninative from $1",
            FETCH_HINT),
        FailureRule.of(
            "ls-remote(?:',)? '?([^\\s']+).* failed with exit code",
            FailureCode.FETCH_FAILED,
            "Cannot ask $1 for the branch that a recipe follows",
            FETCH_HINT),
        FailureRule.of(
            "ParseError at \\S*/conf/local\\.conf:\\d+: (.*)|(Variable \\S+ file: \\S*/conf/local\\.conf .*)",
            FailureCode.PARSE_FAILED,
            "BitBake cannot read local.conf: $1$2",
            "Mend that line, in the spec's 'conf' or in the project."),
        FailureRule.of(
            "ParseError .*|Unable to parse .*|ExpansionError .*",
            FailureCode.PARSE_FAILED,
            "$0",
            PARSE_HINT),
        FailureRule.of(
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
}
