package io.sdkfactory.client.answers;

/** A token that was just made. The service never gives its secret again. */
public record IssuedToken(String id, String secret) {
  @Override
  public String toString() {
    return "Token " + id;
  }
}
