package io.sdkfactory.client;

import lombok.RequiredArgsConstructor;

/** The client's exit statuses. Scripts match on these numbers. */
@RequiredArgsConstructor
public enum Exit {
  DONE(0, "Done"),
  FAILED(1, "Any other failure"),
  USAGE(2, "A wrong option, spec or lock file"),
  REJECTED(3, "A signature, digest, pointer or script failed its check"),
  BUILD_FAILED(4, "The build failed or was cancelled, or gates hold the channel"),
  NOT_FOUND(5, "Not found, withdrawn or expired"),
  NOT_ALLOWED(6, "No valid token, or not the role needed"),
  UNAVAILABLE(7, "The service is out of reach, busy or failing"),
  UNSUITABLE_HOST(8, "This machine cannot install the SDK"),
  NOT_KNOWN(9, "check, vulnerabilities --fail-on: the answer is not known"),
  OUTDATED(10, "refresh --check: a newer SDK exists"),
  NOT_REPRODUCED(11, "reproduce: the verdict is different"),
  WILL_NOT_LOAD(12, "check: a file will not load"),
  VULNERABLE(13, "vulnerabilities --fail-on: one is open, or may be");

  public final int status;
  public final String meaning;
}
