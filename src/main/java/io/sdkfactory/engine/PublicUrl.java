package io.sdkfactory.engine;

import io.sdkfactory.engine.spec.TextForm;
import io.sdkfactory.platform.settings.BadSettingException;
import io.sdkfactory.platform.settings.Settings;
import jakarta.inject.Singleton;
import java.net.URI;
import java.util.Optional;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** The address at which users reach the service, without a trailing slash. */
@Singleton
public final class PublicUrl {
  private final Optional<String> configured;
  private final int port;

  public PublicUrl(Settings settings, @ConfigProperty(name = "quarkus.http.port") int port) {
    this.port = port;
    configured = settings.publicUrl().map(url -> plainHttpUrl("SDK_FACTORY_PUBLIC_URL", url));
  }

  public Optional<String> configured() {
    return configured;
  }

  /** Returns the path part of the address, which is usually empty. */
  public String prefix() {
    return configured.map(url -> URI.create(url).getRawPath()).orElse("");
  }

  /**
   * Returns the configured address or else a local one, for use where there is no request to ask.
   */
  public String orLocal() {
    return configured.orElse("http://localhost:" + port);
  }

  /**
   * Returns a setting's URL, without a trailing slash, if it is fit for BitBake's configuration.
   */
  public static String plainHttpUrl(String setting, URI given) {
    String url = given.toString().replaceFirst("/+$", "");
    Optional<String> fault =
        url.matches("https?://[^@]+")
            ? TextForm.URL.fault(url)
            : Optional.of("must start with http:// or https:// and hold no credentials");
    if (fault.isPresent()) {
      throw new BadSettingException(setting + " " + fault.get());
    }
    return url;
  }
}
