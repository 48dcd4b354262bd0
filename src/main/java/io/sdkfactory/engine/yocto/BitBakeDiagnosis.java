package io.sdkfactory.engine.yocto;

import io.sdkfactory.engine.BuildFailure;
import io.sdkfactory.engine.ErrorExcerpt;
import io.sdkfactory.engine.FailureCode;
import io.sdkfactory.spec.Spec;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Names the cause of a failed BitBake run, from what it printed. The first rule that fits wins. */
final class BitBakeDiagnosis {
  private static final String NETWORK_HINT =
      "Check that the sandbox can reach that URL, or mirror it; see docs/sandbox.md.";

  private record Rule(Pattern pattern, Function<Matcher, BuildFailure> failure) {
    Rule(String regex, Function<Matcher, BuildFailure> failure) {
      this(Pattern.compile(regex), failure);
    }
  }

  private BitBakeDiagnosis() {}

  static BuildFailure of(String errors, Spec spec) {
    for (Rule rule : rules(errors, spec)) {
      Matcher match = rule.pattern().matcher(errors);
      if (match.find()) {
        return rule.failure().apply(match);
      }
    }
    return new BuildFailure(
        FailureCode.BUILD_FAILED,
        "BitBake failed: " + ErrorExcerpt.opening(errors),
        "The build's log has the rest.");
  }

  private static List<Rule> rules(String errors, Spec spec) {
    String layers = "the layers of " + spec.template();
    return List.of(
        new Rule(
            "MACHINE=(\\S+) is invalid",
            m ->
                new BuildFailure(
                    FailureCode.UNKNOWN_MACHINE,
                    "There is no machine '" + m.group(1) + "' in " + layers,
                    "A machine is a file in a layer's conf/machine.")),
        new Rule(
            "DISTRO '(\\S+)' not found",
            m ->
                new BuildFailure(
                    FailureCode.UNKNOWN_DISTRO,
                    "There is no distro '" + m.group(1) + "' in " + layers,
                    "A distro is a file in a layer's conf/distro.")),
        new Rule(
            "Nothing PROVIDES '" + Pattern.quote(Target.of(spec).recipe()) + "'.*",
            m ->
                new BuildFailure(
                    FailureCode.UNKNOWN_IMAGE,
                    ErrorExcerpt.opening(errors),
                    "An image is a recipe in " + layers + ".")),
        new Rule(
            "Nothing RPROVIDES '(\\S+)'",
            m ->
                new BuildFailure(
                    FailureCode.UNKNOWN_PACKAGE,
                    ErrorExcerpt.opening(errors),
                    "Name packages as their recipes do, before any renaming.")),
        new Rule(
            "ERROR: (\\S+) do_fetch: .*Unable to fetch URL from any source\\.', '([^';]+)",
            m ->
                new BuildFailure(
                    FailureCode.FETCH_FAILED,
                    "Cannot fetch " + m.group(2) + " for " + m.group(1),
                    NETWORK_HINT)),
        new Rule(
            "ERROR: uninative .*?(\\w+://[^\\s;]+)",
            m ->
                new BuildFailure(
                    FailureCode.FETCH_FAILED,
                    "Cannot fetch uninative from " + m.group(1),
                    NETWORK_HINT)),
        new Rule(
            "ERROR: Task \\((?:\\S*/)?(\\S+):(do_\\w+)\\) failed",
            m ->
                new BuildFailure(
                    FailureCode.TASK_FAILED,
                    m.group(2) + " of " + m.group(1) + " failed: " + ErrorExcerpt.opening(errors),
                    "The build's log has the task's output.")));
  }
}
