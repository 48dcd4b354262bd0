package io.sdkfactory.channel;

import io.sdkfactory.platform.access.Secrets;
import java.util.Base64;
import java.util.HexFormat;
import java.util.function.Supplier;

/**
 * A channel's two shared secrets, in the form that Standard Webhooks gives them.
 *
 * @param hookSecret with which a git host signs its pushes
 * @param notifySecret with which the service signs its notifications
 */
public record WebhookSecrets(String hookSecret, String notifySecret) {
  public static final String PREFIX = "whsec_";

  static WebhookSecrets random() {
    Supplier<String> secret =
        () ->
            PREFIX + Base64.getEncoder().encodeToString(HexFormat.of().parseHex(Secrets.random()));
    return new WebhookSecrets(secret.get(), secret.get());
  }

  @Override
  public String toString() {
    return "webhook secrets";
  }
}
