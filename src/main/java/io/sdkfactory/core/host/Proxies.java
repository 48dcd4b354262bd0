package io.sdkfactory.core.host;

import java.net.Authenticator;
import java.net.InetSocketAddress;
import java.net.PasswordAuthentication;
import java.net.Proxy;
import java.net.URI;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The proxies that {@code https_proxy}, {@code http_proxy} and {@code no_proxy} name. */
public record Proxies(Map<String, String> environment) {
  private static final String IPV4 = "\\d{1,3}(\\.\\d{1,3}){3}";

  /** By default Java sends a proxy no password for https. Call this before any connection. */
  public static void allowPasswords() {
    System.setProperty("jdk.http.auth.tunneling.disabledSchemes", "");
  }

  /** Returns the proxy's URL as it was given, with a scheme. */
  public Optional<String> forUrl(URI url) {
    String host = url.getHost().toLowerCase(Locale.ROOT);
    boolean direct =
        variable("no_proxy").stream()
            .flatMap(list -> Arrays.stream(list.toLowerCase(Locale.ROOT).split("[, ]+", -1)))
            .map(entry -> entry.replaceFirst("^\\*?\\.", ""))
            .anyMatch(
                entry ->
                    entry.equals("*")
                        || entry.equals(host)
                        || entry.equals(host + ":" + url.getPort())
                        || host.endsWith("." + entry)
                        || isInRange(host, entry));
    return direct ? Optional.empty() : forScheme(url.getScheme());
  }

  public Optional<String> forScheme(String scheme) {
    return variable(scheme + "_proxy")
        .map(proxy -> proxy.contains("://") ? proxy : "http://" + proxy);
  }

  public static Proxy at(URI proxy) {
    return new Proxy(
        Proxy.Type.HTTP,
        InetSocketAddress.createUnresolved(
            proxy.getHost(), proxy.getPort() < 0 ? 80 : proxy.getPort()));
  }

  /** Returns an authenticator that gives the login in a proxy's URL to that proxy alone. */
  public static Authenticator loginTo(URI proxy) {
    return new Authenticator() {
      @Override
      protected @Nullable PasswordAuthentication getPasswordAuthentication() {
        String login = proxy.getUserInfo();
        if (login == null
            || getRequestorType() != RequestorType.PROXY
            || !proxy.getHost().equalsIgnoreCase(getRequestingHost())) {
          return null;
        }
        String[] parts = (login.contains(":") ? login : login + ":").split(":", 2);
        return new PasswordAuthentication(parts[0], parts[1].toCharArray());
      }
    };
  }

  /** Tells whether a host lies in a CIDR range. Only one written as an IPv4 address can. */
  private static boolean isInRange(String host, String range) {
    if (!host.matches(IPV4) || !range.matches(IPV4 + "/([12]?\\d|3[0-2])")) {
      return false;
    }
    String[] parts = range.split("/", -1);
    int free = Integer.SIZE - Integer.parseInt(parts[1]);
    return numberOf(host) >> free == numberOf(parts[0]) >> free;
  }

  private static long numberOf(String address) {
    return Arrays.stream(address.split("\\.", -1))
        .mapToLong(Long::parseLong)
        .reduce(0, (high, low) -> high << 8 | low);
  }

  private Optional<String> variable(String name) {
    return Stream.of(name, name.toUpperCase(Locale.ROOT))
        .map(environment::get)
        .filter(value -> value != null && !value.isBlank())
        .findFirst();
  }
}
