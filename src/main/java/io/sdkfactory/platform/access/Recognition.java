package io.sdkfactory.platform.access;

/** Recognises a request's credential anew, for an answer that may outlast it. */
public interface Recognition {
  /** The name under which a request's identity carries its {@code Recognition}. */
  String ATTRIBUTE = "sdk-factory.recognition";

  /** Throws {@link CredentialRefused} once the credential has expired or been revoked. */
  Caller caller();
}
