package io.sdkfactory.cli.client;

import java.io.IOException;
import java.io.InputStream;
import java.net.Authenticator;
import java.net.HttpURLConnection;
import java.net.InetSocketAddress;
import java.net.PasswordAuthentication;
import java.net.Proxy;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import javax.net.ssl.HttpsURLConnection;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocketFactory;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509TrustManager;
import org.jspecify.annotations.Nullable;

/** Opens HTTP connections through the proxy that the environment names, trusting a private CA. */
public final class Connections {
  private static final int CONNECT_MILLIS = 15_000;
  // Above the longest that the service stays silent on a followed log or a template's survey.
  private static final int SILENCE_MILLIS = 90_000;

  private final Map<String, String> environment;
  private final @Nullable Path caFile;
  private @Nullable SSLSocketFactory tls;

  public Connections(Map<String, String> environment, @Nullable Path caFile) {
    this.environment = environment;
    this.caFile = caFile;
    // By default Java sends a proxy no password for https, and sends a failed POST twice.
    System.setProperty("jdk.http.auth.tunneling.disabledSchemes", "");
    System.setProperty("sun.net.http.retryPost", "false");
  }

  HttpURLConnection open(URI url) throws IOException {
    Optional<URI> proxy = proxyFor(url);
    HttpURLConnection connection =
        (HttpURLConnection)
            url.toURL()
                .openConnection(
                    proxy
                        .map(
                            via ->
                                new Proxy(
                                    Proxy.Type.HTTP,
                                    InetSocketAddress.createUnresolved(
                                        via.getHost(), via.getPort() < 0 ? 80 : via.getPort())))
                        .orElse(Proxy.NO_PROXY));
    proxy
        .map(URI::getUserInfo)
        .ifPresent(login -> connection.setAuthenticator(new ProxyLogin(login)));
    connection.setConnectTimeout(CONNECT_MILLIS);
    connection.setReadTimeout(SILENCE_MILLIS);
    connection.setInstanceFollowRedirects(false);
    if (caFile != null && connection instanceof HttpsURLConnection secure) {
      tls = tls == null ? trusting(caFile) : tls;
      secure.setSSLSocketFactory(tls);
    }
    return connection;
  }

  Optional<URI> proxyFor(URI url) {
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
                        || host.endsWith("." + entry));
    return variable(url.getScheme() + "_proxy")
        .filter(proxy -> !direct)
        .map(
            proxy ->
                Service.address(
                    url.getScheme() + "_proxy", proxy.contains("://") ? proxy : "http://" + proxy));
  }

  private Optional<String> variable(String name) {
    return Stream.of(name, name.toUpperCase(Locale.ROOT))
        .map(environment::get)
        .filter(value -> value != null && !value.isBlank())
        .findFirst();
  }

  /** Java's own authorities stay, as downloads may be redirected to a public store. */
  private static SSLSocketFactory trusting(Path caFile) throws IOException {
    try (InputStream pem = Files.newInputStream(caFile)) {
      List<Certificate> trusted =
          new ArrayList<>(CertificateFactory.getInstance("X.509").generateCertificates(pem));
      if (trusted.isEmpty()) {
        throw new GeneralSecurityException("it is empty");
      }
      TrustManagerFactory trust =
          TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
      trust.init((KeyStore) null);
      trusted.addAll(
          List.of(((X509TrustManager) trust.getTrustManagers()[0]).getAcceptedIssuers()));
      KeyStore all = KeyStore.getInstance(KeyStore.getDefaultType());
      all.load(null, null);
      for (Certificate authority : trusted) {
        all.setCertificateEntry("ca" + all.size(), authority);
      }
      trust.init(all);
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(null, trust.getTrustManagers(), null);
      return context.getSocketFactory();
    } catch (GeneralSecurityException | NoSuchFileException e) {
      throw Failure.usage(caFile + " is not a PEM file of certificates: " + e);
    }
  }

  private static final class ProxyLogin extends Authenticator {
    private final String[] userAndPassword;

    ProxyLogin(String login) {
      userAndPassword = (login.contains(":") ? login : login + ":").split(":", 2);
    }

    @Override
    protected @Nullable PasswordAuthentication getPasswordAuthentication() {
      return getRequestorType() == RequestorType.PROXY
          ? new PasswordAuthentication(userAndPassword[0], userAndPassword[1].toCharArray())
          : null;
    }
  }
}
