package io.sdkfactory.engine.yocto;

import io.sdkfactory.engine.BuildFailure;
import io.sdkfactory.engine.FailureCode;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A pattern to look for in a console, and the failure that it means. */
record FailureRule(Pattern sign, Function<Matcher, BuildFailure> meaning) {
  /** What git, ssh and wget say when they are turned away. */
  static final String TURNED_AWAY =
      "could not read (?:Username|Password)|Authentication [fF]ailed|Permission denied \\(|Host key verification failed|returned error: 40[13]|ERROR 40[13]|401 Unauthorized|exit code 6, ";

  static final String CREDENTIALS_HINT =
      "Ask the operator to grant this project a credential for that host; see docs/sandbox.md#private-sources.";

  FailureRule(String sign, Function<Matcher, BuildFailure> meaning) {
    this(Pattern.compile(sign), meaning);
  }

  /** Creates a rule whose message is a replacement text, in which {@code $1} is the first group. */
  static FailureRule of(String sign, FailureCode code, String message, String hint) {
    return new FailureRule(
        sign,
        match ->
            new BuildFailure(
                code, match.pattern().matcher(match.group()).replaceFirst(message), hint));
  }

  static Optional<BuildFailure> firstThatFits(List<FailureRule> rules, String errors) {
    for (FailureRule rule : rules) {
      Matcher match = rule.sign().matcher(errors);
      if (match.find()) {
        return Optional.of(rule.meaning().apply(match));
      }
    }
    return Optional.empty();
  }
}
