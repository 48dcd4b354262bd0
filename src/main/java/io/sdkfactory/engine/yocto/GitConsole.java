package io.sdkfactory.engine.yocto;

import io.sdkfactory.engine.BuildFailure;
import io.sdkfactory.engine.ConsoleReader;
import io.sdkfactory.engine.ErrorExcerpt;
import io.sdkfactory.engine.FailureCode;
import java.util.List;

/** Reads the console of kas and git for the reason why they failed. */
final class GitConsole implements ConsoleReader {
  private static final String MIRROR_HINT =
      "Check the URL. If the sandbox cannot reach it, set SDK_FACTORY_GIT_MIRRORS.";
  private static final List<Rule> RULES =
      List.of(
          new Rule("No space left on device", m -> BuildFailure.diskFull("the layers do not fit")),
          Rule.of(
              "not-allowed::([^\\s\"']+)",
              FailureCode.REPOSITORY_NOT_ALLOWED,
              "The project names $1, which the operator does not allow",
              "Ask for it to be added to SDK_FACTORY_ALLOWED_REPOSITORIES."),
          Rule.of(
              "The repository \\S+ keeps .* in Git LFS.*",
              FailureCode.CHECKOUT_FAILED,
              "$0",
              "The server, or its mirror, needs that LFS object, and the project a credential for it. The log has git-lfs's own words."),
          Rule.of(
              "(?m)^.*(?:" + Rule.TURNED_AWAY + ").*",
              FailureCode.AUTHENTICATION_FAILED,
              "A repository turned us away: $0",
              Rule.CREDENTIALS_HINT),
          new Rule(
              "Provided tag .* does not match .*\"|Branch .* does not contain commit .*|The repository \\S+ (?:has no commit|is at) .*",
              m -> BuildFailure.lockUnsatisfiable(m.group())),
          Rule.of(
              "(?:Branch|Tag) .* cannot be found .*|\\S+ has no branch, tag or commit .*",
              FailureCode.UNKNOWN_REVISION,
              "$0",
              "Check the name, and that it has been pushed."),
          Rule.of(
              "Could not (?:apply|find) patch.*(?:\n.*){0,6}",
              FailureCode.PATCH_FAILED,
              "$0",
              "The patch has to fit the repository's present commit; pin that, or refresh the patch."),
          Rule.of(
              "The layer .* has no conf/layer.conf",
              FailureCode.LAYER_MISSING,
              "$0",
              "Name the folders that are layers in 'paths', or in the kas file's 'layers'."),
          Rule.of(
              "(?m)^ERROR: (Config.*(?:\n(?!ERROR).*)?|The project .*|This version of kas .*|No commit, tag or branch .*|include .*|Could not fetch all repos .*)",
              FailureCode.INVALID_KAS_FILE,
              "$1",
              "Try 'kas dump' on the same files."),
          Rule.of(
              "(?m)^.*fatal: (.*)", FailureCode.CHECKOUT_FAILED, "git failed: $1", MIRROR_HINT));

  private final ErrorExcerpt errors = new ErrorExcerpt();

  @Override
  public void accept(String line) {
    errors.accept(line);
  }

  @Override
  public BuildFailure diagnose() {
    return Rule.firstThatFits(RULES, errors.text())
        .orElse(
            new BuildFailure(
                FailureCode.CHECKOUT_FAILED,
                "The checkout failed: " + errors.headline(),
                MIRROR_HINT))
        .with(BuildFailure.Evidence.of(errors.relevantLines()));
  }
}
