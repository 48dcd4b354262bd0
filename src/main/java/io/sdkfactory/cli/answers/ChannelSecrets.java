package io.sdkfactory.cli.answers;

/** The secrets of a channel's webhooks, which the service gives only once. */
public record ChannelSecrets(String hookUrl, String hookSecret, String notifySecret) {
  @Override
  public String toString() {
    return "Secrets of " + hookUrl;
  }
}
