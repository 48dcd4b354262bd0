package io.sdkfactory.core.wire;

import java.net.URI;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

/** The secrets of a channel's webhooks, which the service gives only once. */
@Schema(name = "NewSecrets")
public record ChannelSecrets(URI hookUrl, String hookSecret, String notifySecret) {
  @Override
  public String toString() {
    return "Secrets of " + hookUrl;
  }
}
