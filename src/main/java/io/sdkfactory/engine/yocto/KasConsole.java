package io.sdkfactory.engine.yocto;

import io.sdkfactory.engine.BuildFailure;
import io.sdkfactory.engine.ConsoleReader;
import io.sdkfactory.engine.ErrorExcerpt;
import io.sdkfactory.engine.FailureCode;
import io.sdkfactory.spec.Spec;
import java.util.regex.Pattern;

/** Reads the console of a checkout for the reason why it failed. */
final class KasConsole implements ConsoleReader {
  private static final Pattern MISSING_COMMIT =
      Pattern.compile(
          "reference is not a tree|does not contain commit|no such commit|not a valid (object|commit) name");

  private final Spec spec;
  private final ErrorExcerpt errors = new ErrorExcerpt();

  KasConsole(Spec spec) {
    this.spec = spec;
  }

  @Override
  public void accept(String line) {
    errors.accept(line);
  }

  @Override
  public BuildFailure diagnose() {
    String reason =
        ErrorExcerpt.opening(errors.text().replaceAll("(?m)^[\\d :-]+ - ERROR +- ", ""));
    if (!spec.pins().repositories().isEmpty() && MISSING_COMMIT.matcher(reason).find()) {
      return BuildFailure.lockUnsatisfiable(reason);
    }
    return new BuildFailure(
        FailureCode.CHECKOUT_FAILED,
        "kas could not check out the layers: " + reason,
        "If the sandbox cannot reach the repository, set SDK_FACTORY_GIT_MIRRORS.");
  }
}
