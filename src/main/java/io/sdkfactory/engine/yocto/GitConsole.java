package io.sdkfactory.engine.yocto;

import io.sdkfactory.engine.BuildFailure;
import io.sdkfactory.engine.ConsoleReader;
import io.sdkfactory.engine.ErrorExcerpt;
import io.sdkfactory.engine.FailureCode;
import java.util.List;
import java.util.stream.Stream;

/** Reads the console of a checkout for the reason why it failed. */
final class GitConsole implements ConsoleReader {
  private static final String MIRROR_HINT =
      "Check the URL. If the sandbox cannot reach it, set SDK_FACTORY_GIT_MIRRORS.";
  private static final List<FailureRule> RULES =
      List.of(
          new FailureRule(
              "No space left on device", m -> BuildFailure.diskFull("the layers do not fit")),
          FailureRule.of(
              "The repo tool cannot be had .*",
              FailureCode.CHECKOUT_FAILED,
              "$0",
              "The operator has to mirror that repository, with its history; see docs/yocto-projects.md#a-vendors-bsp."),
          FailureRule.of(
              "not-allowed::([^\\s\"']+)",
              FailureCode.REPOSITORY_NOT_ALLOWED,
              "The project names $1, which the operator does not allow",
              "Ask for it to be added to SDK_FACTORY_ALLOWED_REPOSITORIES."),
          FailureRule.of(
              "The repository \\S+ keeps .* in Git LFS.*",
              FailureCode.CHECKOUT_FAILED,
              "$0",
              "The server, or its mirror, needs that LFS object, and the project a credential for it. The log has git-lfs's own words."),
          FailureRule.of(
              "(?m)^.*(?:" + FailureRule.TURNED_AWAY + ").*",
              FailureCode.AUTHENTICATION_FAILED,
              "A repository turned us away: $0",
              FailureRule.CREDENTIALS_HINT),
          new FailureRule(
              "Provided tag .* does not match .*\"|Branch .* does not contain commit .*|The repository \\S+ (?:has no commit|is at) .*",
              m -> BuildFailure.lockUnsatisfiable(m.group())),
          FailureRule.of(
              "(?:Branch|Tag) .* cannot be found .*|\\S+ has no branch, tag or commit .*",
              FailureCode.UNKNOWN_REVISION,
              "$0",
              "Check the name, and that it has been pushed."),
          FailureRule.of(
              "Could not (?:apply|find) patch.*(?:\n.*){0,6}",
              FailureCode.PATCH_FAILED,
              "$0",
              "The patch has to fit the repository's present commit; pin that, or refresh the patch."),
          FailureRule.of(
              "The layer .* has no conf/layer.conf",
              FailureCode.LAYER_MISSING,
              "$0",
              "Name the folders that are layers in 'paths', or in the project's own list of layers."));

  // The faults of a project's own files and scripts.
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

  private static final FailureRule OF_GIT =
      FailureRule.of(
          "(?m)^.*fatal: (.*)", FailureCode.CHECKOUT_FAILED, "git failed: $1", MIRROR_HINT);

  private final List<FailureRule> rules;
  private final ErrorExcerpt errors = new ErrorExcerpt();

  /** The rules of the project's form come after those for any repository. */
  GitConsole(List<FailureRule> ofForm) {
    rules = Stream.of(RULES, ofForm, List.of(OF_GIT)).flatMap(List::stream).toList();
  }

  @Override
  public void accept(String line) {
    errors.accept(line);
  }

  @Override
  public BuildFailure diagnose() {
    return FailureRule.firstThatFits(rules, errors.text())
        .orElse(
            new BuildFailure(
                FailureCode.CHECKOUT_FAILED,
                "The checkout failed: " + errors.headline(),
                MIRROR_HINT))
        .with(BuildFailure.Evidence.of(errors.relevantLines()));
  }
}
