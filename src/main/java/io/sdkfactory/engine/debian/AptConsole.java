package io.sdkfactory.engine.debian;

import static java.util.stream.Collectors.joining;

import io.sdkfactory.engine.Assignment;
import io.sdkfactory.engine.BuildFailure;
import io.sdkfactory.engine.ConsoleReader;
import io.sdkfactory.engine.ErrorExcerpt;
import io.sdkfactory.engine.FailureCode;
import io.sdkfactory.engine.Progress;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import lombok.RequiredArgsConstructor;

/** Reads a Debian step's console for progress and, should it fail, for the reason. */
@RequiredArgsConstructor
final class AptConsole implements ConsoleReader {
  private static final Pattern COUNTER = Pattern.compile("\\[(\\d{1,9})/(\\d{1,9})] ");
  private static final Pattern UNSIGNED =
      Pattern.compile(
          "is not signed|NO_PUBKEY|BADSIG|signatures (were invalid|couldn't be verified)|does not have a Release file");

  private final Assignment work;
  private final ErrorExcerpt errors = new ErrorExcerpt();

  @Override
  public void accept(String line) {
    errors.accept(line);
    Matcher counter = COUNTER.matcher(line);
    if (counter.lookingAt()) {
      work.progress()
          .accept(
              new Progress(
                  Integer.parseInt(counter.group(1)), Integer.parseInt(counter.group(2)), null));
    }
  }

  @Override
  public BuildFailure diagnose() {
    return recognise().with(BuildFailure.Evidence.of(errors.relevantLines()));
  }

  private BuildFailure recognise() {
    String said = errors.text().replaceAll("(?m)^E: ", "");
    String reason = said.lines().limit(20).collect(joining("\n"));
    if (said.contains("No space left on device")) {
      return BuildFailure.diskFull("the packages do not fit");
    }
    if (said.contains("There is no package") || said.contains("has no installation candidate")) {
      return new BuildFailure(
          FailureCode.UNKNOWN_PACKAGE,
          reason,
          "Use the name of a binary package, such as libssl-dev.");
    }
    if (said.contains("There is no version")) {
      return new BuildFailure(
          FailureCode.VERSION_UNAVAILABLE,
          reason,
          "Name a version that can be had in 'packages', as NAME=VERSION, or ask the operator to set SDK_FACTORY_DEBIAN_SNAPSHOTS.");
    }
    if (said.contains("The device has no packages for")) {
      return new BuildFailure(
          FailureCode.UNFIT_DEVICE, reason, "Make the spec's machine the device's.");
    }
    if (said.contains("would have to change")) {
      return new BuildFailure(
          FailureCode.PACKAGE_CONFLICT,
          reason,
          "Run 'sdk-factory refresh' to take a newer base, and add the package then. A channel may have to be triggered first.");
    }
    if (said.contains("apt cannot put")) {
      return work.spec().pins().debian().packages().isEmpty()
          ? new BuildFailure(
              FailureCode.PACKAGE_CONFLICT, reason, "Leave out one of the packages that apt names.")
          : BuildFailure.lockUnsatisfiable(reason);
    }
    if (UNSIGNED.matcher(said).find()) {
      return new BuildFailure(
          FailureCode.REPOSITORY_UNTRUSTED,
          reason,
          "Check the repository's URL, suite and key in the spec or the template.");
    }
    if (said.contains("Failed to fetch")) {
      return new BuildFailure(
          FailureCode.FETCH_FAILED,
          reason,
          "Check that the sandbox can reach that URL; see docs/sandbox.md#private-sources.");
    }
    return new BuildFailure(
        FailureCode.BUILD_FAILED, errors.headline(), "The build's log has the rest.");
  }
}
