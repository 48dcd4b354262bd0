package io.sdkfactory.engine;

import io.sdkfactory.settings.Settings;
import io.sdkfactory.spec.TextForm;
import jakarta.inject.Singleton;
import java.util.Optional;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** The address at which users reach the service, without a trailing slash. */
@Singleton
public final class PublicUrl {
  private final Optional<String> configured;
  private final int port;

  public PublicUrl(Settings settings, @ConfigProperty(name = "quarkus.http.port") int port) {
    this.port = port;
    configured = settings.publicUrl().map(url -> url.toString().replaceFirst("/+$", ""));
    configured.ifPresent(PublicUrl::check);
  }

  public Optional<String> configured() {
    return configured;
  }

  /** For what has to be right without a request to take the address from. */
  public String orLocal() {
    return configured.orElse("http://localhost:" + port);
  }

  /** It is written into the BitBake configuration of every eSDK. */
  private static void check(String url) {
    Optional<String> fault =
        url.matches("https?://[^@]+")
            ? TextForm.URL.fault(url)
            : Optional.of("must start with http:// or https:// and hold no credentials");
    if (fault.isPresent()) {
      throw new IllegalArgumentException("SDK_FACTORY_PUBLIC_URL " + fault.get());
    }
  }
}
