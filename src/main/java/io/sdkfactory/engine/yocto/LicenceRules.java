package io.sdkfactory.engine.yocto;

import static java.util.stream.Collectors.joining;

import io.sdkfactory.engine.BuildFailure;
import io.sdkfactory.engine.FailureCode;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The ways in which BitBake stops for a licence, and how a requester can accept that licence. */
final class LicenceRules {
  private static final Pattern QUOTED = Pattern.compile("'([^'\\s]+)'");
  private static final Pattern ANSWER = Pattern.compile("\\bACCEPT_\\w*EULA[\\w-]*");
  private static final String ONLY_YOU = "Only you can accept it. If you do, add to the spec: ";

  static final List<FailureRule> ALL =
      List.of(
          new FailureRule(
              "(?m)^.*was skipped: .*restricted licen[cs]es? ((?:'[^']+'[, ]*)+).*",
              m -> refused(m.group(), "LICENSE_FLAGS_ACCEPTED:append", flags(m.group(1)))),
          new FailureRule(
              "(?m)^(?:ERROR: )?(.*(?i:(?:must|need to|have to) accept.*\\b(?:EULA|licen[cs]e agreement)).*)",
              m -> agreement(m.group(1))),
          FailureRule.of(
              "(?m)^.*(?:was skipped: .*(?i:licen[cs]e)|cannot be installed into the image because it has incompatible licen).*",
              FailureCode.LICENSE_REFUSED,
              "$0",
              "Leave that package out, or change INCOMPATIBLE_LICENSE or LICENSE_FLAGS_ACCEPTED in 'variables'."));

  private LicenceRules() {}

  private static BuildFailure agreement(String complaint) {
    Matcher variable = ANSWER.matcher(complaint);
    if (variable.find()) {
      return refused(complaint, variable.group(), "1");
    }
    return complaint.contains("Freescale EULA")
        ? refused(complaint, "ACCEPT_FSL_EULA", "1")
        : new BuildFailure(
            FailureCode.LICENSE_REFUSED,
            complaint,
            "Only you can accept it. If you do, put the line that the layer's README gives in the spec's 'conf'.");
  }

  private static BuildFailure refused(String complaint, String variable, String value) {
    return new BuildFailure(
        FailureCode.LICENSE_REFUSED,
        complaint,
        ONLY_YOU + "variables: {\"%s\": \"%s\"}".formatted(variable, value));
  }

  private static String flags(String quoted) {
    return QUOTED.matcher(quoted).results().map(flag -> flag.group(1)).collect(joining(" "));
  }
}
