package io.sdkfactory.platform.settings;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quarkus.runtime.StartupEvent;
import io.sdkfactory.core.host.Proxies;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import java.io.IOException;
import java.net.Authenticator;
import java.net.Proxy;
import java.net.ProxySelector;
import java.net.SocketAddress;
import java.net.URI;
import java.net.http.HttpRequest;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import lombok.RequiredArgsConstructor;
import org.jboss.logging.Logger;

/** Sends the service's own requests, to issuers, webhooks and S3, by the environment's proxy. */
public final class OwnProxy {
  private static final Proxies PROXIES = new Proxies(System.getenv());
  private static final Pattern LOOPBACK = Pattern.compile("(?i)localhost|127(\\.\\d+){3}|\\[::1]");
  private static final Pattern WELL_FORMED =
      Pattern.compile("http://([\\w.~%!$&'()*+,;=:-]*@)?([A-Za-z0-9.-]+|\\[[0-9a-f:]+])(:\\d+)?/?");

  OwnProxy() {}

  /**
   * Starts a request with the proxy's login on it, as {@code HttpClient} asks no default
   * authenticator.
   */
  public static HttpRequest.Builder requestTo(URI url) {
    HttpRequest.Builder request = HttpRequest.newBuilder(url);
    forUrl(url)
        .map(URI::getUserInfo)
        .map(login -> Base64.getEncoder().encodeToString(login.getBytes(UTF_8)))
        .ifPresent(login -> request.header("Proxy-Authorization", "Basic " + login));
    return request;
  }

  static void install(@Observes @Priority(Integer.MIN_VALUE) StartupEvent event) {
    List<String> named =
        Stream.of("https", "http").flatMap(scheme -> PROXIES.forScheme(scheme).stream()).toList();
    if (!named.stream().allMatch(WELL_FORMED.asMatchPredicate())) {
      Logger.getLogger(OwnProxy.class)
          .warn(
              "HTTPS_PROXY or HTTP_PROXY is not used: it must be http://[USER:PASSWORD@]HOST:PORT");
    }
    named.stream()
        .filter(WELL_FORMED.asMatchPredicate())
        .findFirst()
        .ifPresent(
            first -> {
              Proxies.allowPasswords();
              Authenticator.setDefault(Proxies.loginTo(URI.create(first)));
              ProxySelector.setDefault(new Selector(ProxySelector.getDefault()));
            });
  }

  private static Optional<URI> forUrl(URI url) {
    return url.getHost() == null
            || !url.getScheme().matches("https?")
            || LOOPBACK.matcher(url.getHost()).matches()
        ? Optional.empty()
        : PROXIES.forUrl(url).filter(WELL_FORMED.asMatchPredicate()).map(URI::create);
  }

  /**
   * Chooses the environment's proxy, and falls back on Java's own properties for other addresses.
   */
  @RequiredArgsConstructor
  private static final class Selector extends ProxySelector {
    private final ProxySelector standard;

    @Override
    public List<Proxy> select(URI url) {
      return forUrl(url).map(Proxies::at).map(List::of).orElseGet(() -> standard.select(url));
    }

    @Override
    public void connectFailed(URI url, SocketAddress proxy, IOException cause) {
      standard.connectFailed(url, proxy, cause);
    }
  }
}
