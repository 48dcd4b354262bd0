package io.sdkfactory.engine.yocto;

import io.sdkfactory.engine.FailureCode;
import java.util.List;

/** The faults of a project's own files and scripts, as a checkout's console shows them. */
final class ProjectRules {
  static final List<FailureRule> OF_KAS =
      List.of(
          FailureRule.of(
              "(?m)^ERROR: (Config.*(?:\n(?!ERROR).*)?|The project .*|This version of kas .*|No commit, tag or branch .*|include .*|Could not fetch all repos .*)",
              FailureCode.INVALID_KAS_FILE,
              "$1",
              "Try 'kas dump' on the same files."));

  static final List<FailureRule> OF_OTHER_FORMS =
      List.of(
          FailureRule.of(
              "(?m)^ERROR: init (stopped for a licence agreement: .*)",
              FailureCode.LICENSE_REFUSED,
              "The project's set-up $1",
              "Only you can accept it; the build's log has its text. If you do, set the variable that the vendor's guide names, "
                  + "in front of the script in 'init'. For NXP's, add variables: {ACCEPT_FSL_EULA: \"1\"}"),
          FailureRule.of(
              "(?m)^ERROR: init failed: (.*)",
              FailureCode.INIT_FAILED,
              "The project's set-up failed: $1",
              "The build's log has its output. 'init' is a line such as: . ./setup-environment \"$BUILD_DIR\". "
                  + "It runs at the checkout's top, with no network and no input."),
          FailureRule.of(
              "(?m)^ERROR: (The (?:project|manifest|configuration) .*)",
              FailureCode.INVALID_PROJECT,
              "$1",
              "Mend the project's file, or the spec's choice in it; see docs/yocto-projects.md#a-vendors-bsp."));

  private ProjectRules() {}
}
