package io.sdkfactory.channel.refresh;

import io.sdkfactory.platform.settings.Settings;
import jakarta.inject.Singleton;
import java.net.URI;
import java.util.List;
import java.util.regex.Pattern;

/** Where the operator lets notifications go. With no setting, that is nowhere. */
@Singleton
public final class AllowedUrls {
  private static final int MAX_LENGTH = 1024;
  // These are the sequences that a server might read as a step up, out of the allowed path.
  private static final Pattern CLIMBING = Pattern.compile("(?i)\\.\\.|%2e|%2f|%5c|;");

  private final List<URI> prefixes;

  AllowedUrls(Settings settings) {
    prefixes = settings.channels().allowedWebhookUrls().orElse(List.of());
  }

  /** Parses a URL, and throws {@link IllegalArgumentException} unless it is allowed. */
  public URI check(String text) {
    URI url = URI.create(text);
    if (!text.matches("https?://.*")
        || url.getHost() == null
        || url.getUserInfo() != null
        || text.length() > MAX_LENGTH) {
      throw new IllegalArgumentException("must be an http or https URL without credentials");
    }
    if (CLIMBING.matcher(url.getRawPath()).find()
        || prefixes.stream().noneMatch(prefix -> covers(prefix, url))) {
      throw new IllegalArgumentException(
          "is not under any of SDK_FACTORY_CHANNELS_ALLOWED_WEBHOOK_URLS");
    }
    return url;
  }

  private static boolean covers(URI prefix, URI url) {
    return url.getScheme().equals(prefix.getScheme())
        && url.getHost().equalsIgnoreCase(prefix.getHost())
        && url.getPort() == prefix.getPort()
        && (url.getRawPath() + "/").startsWith(prefix.getRawPath().replaceFirst("/?$", "/"));
  }
}
