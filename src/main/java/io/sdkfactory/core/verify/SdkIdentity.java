package io.sdkfactory.core.verify;

import io.sdkfactory.core.Digest;
import org.jspecify.annotations.Nullable;

/**
 * The service's signed statement of which installer an SDK has. One key signs every project's
 * installers, so their own signatures do not say which SDK they are.
 *
 * @param specDigest that of the spec for which it was built
 * @param answers the digest of a spec that it answers, as the client sent that, if it sent one
 */
public record SdkIdentity(
    String sdkId, Digest installer, Digest specDigest, @Nullable Digest answers) {
  public static final String STATEMENT = "sdk-identity:v1";

  /** The statement as the exact text that was signed, and its detached signature. */
  public record SignedIdentity(String statement, String signature) {}
}
