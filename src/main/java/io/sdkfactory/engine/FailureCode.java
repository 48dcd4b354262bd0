package io.sdkfactory.engine;

import java.util.Locale;

/** Why a build failed. Clients match on these names, so they never change. */
public enum FailureCode {
  UNKNOWN_TEMPLATE,
  UNKNOWN_MACHINE,
  UNKNOWN_DISTRO,
  UNKNOWN_IMAGE,
  UNKNOWN_PACKAGE,
  PACKAGE_CONFLICT,
  REPOSITORY_UNTRUSTED,
  CHECKOUT_FAILED,
  LOCK_UNSATISFIABLE,
  FETCH_FAILED,
  TASK_FAILED,
  BUILD_FAILED,
  TEST_FAILED,
  BAD_OUTPUT,
  LOG_TOO_LARGE,
  OUT_OF_MEMORY,
  TIMEOUT,
  SANDBOX_FAULT,
  SIGNING_KEY_UNAVAILABLE,
  WORKER_LOST,
  INTERNAL_ERROR;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
