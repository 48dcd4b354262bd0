package io.sdkfactory.engine.sandbox;

import io.sdkfactory.platform.settings.BadSettingException;
import io.sdkfactory.platform.settings.Settings;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.Optional;

/** The operator's HTTP proxy, when it is the only way out of the sandbox. */
public record EgressProxy(URI url) {
  /** The port at which the proxy appears on a job's loopback. */
  public static final int PORT_IN_JOBS = 23128;

  public EgressProxy {
    if (!"http".equals(url.getScheme()) || url.getHost() == null || url.getPort() < 0) {
      throw new BadSettingException(
          "SDK_FACTORY_SANDBOX_EGRESS_PROXY must have the form http://HOST:PORT");
    }
  }

  public static Optional<EgressProxy> of(Settings.SandboxSettings settings) {
    return settings.egressProxy().map(EgressProxy::new);
  }

  public InetSocketAddress address() {
    return new InetSocketAddress(url.getHost(), url.getPort());
  }

  public URI urlInJobs() {
    String login = url.getRawUserInfo() == null ? "" : url.getRawUserInfo() + "@";
    return URI.create("http://" + login + "127.0.0.1:" + PORT_IN_JOBS);
  }
}
