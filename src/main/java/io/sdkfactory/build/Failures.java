package io.sdkfactory.build;

import static java.util.Objects.requireNonNullElse;

import io.sdkfactory.engine.BuildFailure;
import io.sdkfactory.engine.FailureCode;
import io.sdkfactory.installer.MalformedSdkException;
import io.sdkfactory.sandbox.SandboxFault;
import io.sdkfactory.sandbox.UntrustedFolder;
import io.sdkfactory.settings.BadSettingException;
import io.sdkfactory.signing.KeyUnavailableException;
import io.sdkfactory.spec.InvalidSpecException;
import java.io.UncheckedIOException;
import java.util.concurrent.CompletionException;
import org.jboss.logging.Logger;

/** Puts whatever went wrong in a build into words for its requester. */
final class Failures {
  private static final Logger LOG = Logger.getLogger(Failures.class);

  private Failures() {}

  static BuildFailure explain(String buildId, Throwable thrown) {
    if (thrown instanceof BuildFailure failure) {
      return failure;
    }
    if ((thrown instanceof CompletionException || thrown instanceof UncheckedIOException)
        && thrown.getCause() != null) {
      return explain(buildId, thrown.getCause());
    }
    String message = requireNonNullElse(thrown.getMessage(), thrown.toString());
    if (thrown instanceof SandboxFault fault) {
      return new BuildFailure(FailureCode.SANDBOX_FAULT, message, fault.remedy());
    }
    if (thrown instanceof BadSettingException) {
      return new BuildFailure(
          FailureCode.SANDBOX_FAULT, message, "The operator has to mend that file; then retry.");
    }
    if (thrown instanceof MalformedSdkException || thrown instanceof UntrustedFolder.Refusal) {
      return BuildFailure.badOutput(message);
    }
    if (message.contains("No space left on device")) {
      return BuildFailure.diskFull("the service cannot write to its data folder");
    }
    if (thrown instanceof InvalidSpecException) {
      return new BuildFailure(
          FailureCode.UNKNOWN_TEMPLATE,
          "The template's defaults are not a whole spec: " + message,
          "Give it a default machine and distro.");
    }
    if (thrown instanceof KeyUnavailableException) {
      return new BuildFailure(
          FailureCode.SIGNING_KEY_UNAVAILABLE,
          message,
          "The operator has to restore, unlock or replace the key; then retry.");
    }
    LOG.errorf(thrown, "Build %s failed unexpectedly", buildId);
    return new BuildFailure(
        FailureCode.INTERNAL_ERROR,
        message,
        "The service's log has the details, under this build's id.");
  }
}
