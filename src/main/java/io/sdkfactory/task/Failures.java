package io.sdkfactory.task;

import static java.util.Objects.requireNonNullElse;

import io.sdkfactory.core.installer.MalformedSdkException;
import io.sdkfactory.engine.BuildFailure;
import io.sdkfactory.engine.FailureCode;
import io.sdkfactory.engine.sandbox.SandboxFault;
import io.sdkfactory.engine.sandbox.UntrustedFolder;
import io.sdkfactory.platform.blobs.StoreUnavailableException;
import io.sdkfactory.platform.settings.BadSettingException;
import io.sdkfactory.platform.signing.KeyUnavailableException;
import jakarta.transaction.RollbackException;
import java.io.UncheckedIOException;
import java.sql.SQLException;
import java.util.concurrent.CompletionException;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.hibernate.exception.JDBCConnectionException;
import org.jboss.logging.Logger;

/** Puts whatever went wrong in a build into words for its requester. */
public final class Failures {
  private static final Logger LOG = Logger.getLogger(Failures.class);
  private static final String NO_SPACE = "No space left on device";

  private Failures() {}

  /** Tells whether the store or the database was out of reach. SQL states 08 and 57 say so. */
  public static boolean isOutage(Throwable thrown) {
    return ExceptionUtils.stream(thrown)
        .anyMatch(
            cause ->
                cause instanceof StoreUnavailableException
                    || cause instanceof JDBCConnectionException
                    || cause instanceof RollbackException
                    || (cause instanceof SQLException sql
                        && String.valueOf(sql.getSQLState()).matches("(08|57P|25P03).*")));
  }

  /**
   * Whether the cause is an outage or a full disk. On a full disk H2 closes its database, and
   * reports SQL state 90098.
   */
  public static boolean isTemporary(Throwable thrown) {
    return isOutage(thrown)
        || ExceptionUtils.stream(thrown)
            .anyMatch(
                cause ->
                    String.valueOf(cause.getMessage()).contains(NO_SPACE)
                        || (cause instanceof SQLException sql
                            && "90098".equals(sql.getSQLState())));
  }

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
      FailureCode code =
          switch (fault.kind()) {
            case EVICTED -> FailureCode.EVICTED;
            case IMAGE_UNAVAILABLE -> FailureCode.IMAGE_UNAVAILABLE;
            case UNSCHEDULABLE -> FailureCode.UNSCHEDULABLE;
            case OTHER -> FailureCode.SANDBOX_FAULT;
          };
      return new BuildFailure(code, message, fault.remedy());
    }
    if (isOutage(thrown)) {
      return new BuildFailure(
          FailureCode.STORE_UNAVAILABLE,
          message,
          "Retry once the operator has mended it: finished work is cached.");
    }
    if (thrown instanceof BadSettingException) {
      return new BuildFailure(
          FailureCode.SANDBOX_FAULT, message, "The operator has to mend that file; then retry.");
    }
    if (thrown instanceof MalformedSdkException || thrown instanceof UntrustedFolder.Refusal) {
      return BuildFailure.badOutput(message);
    }
    if (message.contains(NO_SPACE)) {
      return BuildFailure.diskFull("the service cannot write to its data folder");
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
