package io.sdkfactory.client;

import io.sdkfactory.core.host.Proxies;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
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
import java.util.List;
import java.util.Map;
import java.util.Optional;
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

  private final Proxies proxies;
  private final @Nullable Path caFile;
  private @Nullable SSLSocketFactory tls;

  public Connections(Map<String, String> environment, @Nullable Path caFile) {
    this.proxies = new Proxies(environment);
    this.caFile = caFile;
    Proxies.allowPasswords();
    // By default Java sends a failed POST twice.
    System.setProperty("sun.net.http.retryPost", "false");
  }

  HttpURLConnection open(URI url) throws IOException {
    Optional<URI> proxy =
        proxies.forUrl(url).map(given -> Service.address(url.getScheme() + "_proxy", given));
    HttpURLConnection connection =
        (HttpURLConnection)
            url.toURL().openConnection(proxy.map(Proxies::at).orElse(Proxy.NO_PROXY));
    proxy
        .filter(via -> via.getUserInfo() != null)
        .map(Proxies::loginTo)
        .ifPresent(connection::setAuthenticator);
    connection.setConnectTimeout(CONNECT_MILLIS);
    connection.setReadTimeout(SILENCE_MILLIS);
    connection.setInstanceFollowRedirects(false);
    if (caFile != null && connection instanceof HttpsURLConnection secure) {
      tls = tls == null ? trusting(caFile) : tls;
      secure.setSSLSocketFactory(tls);
    }
    return connection;
  }

  /** Saves a public file. No token goes along. */
  public Path download(String url, Path file) throws IOException {
    HttpURLConnection connection = open(Service.address("The address", url));
    connection.setInstanceFollowRedirects(true);
    if (connection.getResponseCode() != HttpURLConnection.HTTP_OK) {
      throw new IOException(url + " answers " + connection.getResponseCode() + ".");
    }
    try (InputStream content = connection.getInputStream()) {
      if (Files.copy(content, file) < connection.getContentLengthLong()) {
        throw new IOException("The download of " + url + " broke off.");
      }
    }
    return file;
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
}
