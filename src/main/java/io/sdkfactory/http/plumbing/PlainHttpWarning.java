package io.sdkfactory.http.plumbing;

import io.quarkus.runtime.StartupEvent;
import io.sdkfactory.engine.PublicUrl;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.net.InetAddress;
import org.eclipse.microprofile.config.Config;
import org.jboss.logging.Logger;

/** Warns an operator whose tokens would cross a network in the clear. */
@Singleton
final class PlainHttpWarning {
  void warn(@Observes StartupEvent start, Config config, PublicUrl publicUrl) throws IOException {
    String host = config.getValue("quarkus.http.host", String.class);
    boolean plain =
        config
            .getOptionalValue("quarkus.http.insecure-requests", String.class)
            .orElse("enabled")
            .equalsIgnoreCase("enabled");
    if (plain
        && !InetAddress.getByName(host).isLoopbackAddress()
        && !publicUrl.orLocal().startsWith("https:")) {
      Logger.getLogger(PlainHttpWarning.class)
          .warnf(
              "Plain HTTP is open on %s, so anyone on the way can read tokens. Turn TLS on (docs/access.md), or set SDK_FACTORY_PUBLIC_URL to your TLS proxy.",
              host);
    }
  }
}
