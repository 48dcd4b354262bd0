package io.sdkfactory.access;

/** Recognises a request's credential anew, for an answer that may outlast it. */
public interface Recognition {
  /** Its name among the attributes of a request's identity. */
  String ATTRIBUTE = "sdk-factory.recognition";

  /** Throws {@link CredentialRefused} once the credential has expired or been revoked. */
  Caller caller();
}
