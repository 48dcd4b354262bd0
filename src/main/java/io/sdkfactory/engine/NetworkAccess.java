package io.sdkfactory.engine;

import static java.util.stream.Collectors.joining;

import io.sdkfactory.engine.sandbox.EgressProxy;
import io.sdkfactory.engine.sandbox.Mount;
import io.sdkfactory.platform.settings.Settings;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * What a job with a network gets, and no other job: mirrors, the proxy, and its project's
 * credentials. They are files that git, ssh, wget and apt read by themselves, so none passes
 * through BitBake's configuration or a command line.
 */
@Singleton
public final class NetworkAccess {
  private static final String FOLDER = "/run/access";

  private final Settings settings;
  private final Optional<URI> proxy;
  private final GitMirrors mirrors;
  private final Credentials credentials;

  public NetworkAccess(Settings settings, Credentials credentials) {
    this.settings = settings;
    this.proxy = EgressProxy.of(settings.sandbox()).map(EgressProxy::urlInJobs).or(settings::proxy);
    this.mirrors = new GitMirrors(settings);
    this.credentials = credentials;
  }

  /** The mounts, and the secrets in them, which have to be kept out of the job's log. */
  record Provision(List<Mount> mounts, List<String> secrets) {
    static final Provision NONE = new Provision(List.of(), List.of());

    String redact(String line) {
      return secrets.stream().reduce(line, (text, secret) -> text.replace(secret, "***"));
    }
  }

  /** Takes a project's credentials out of a text. */
  UnaryOperator<String> redactionFor(String project) {
    return new Provision(List.of(), secrets(credentials.grantedTo(project)))::redact;
  }

  Provision provide(Assignment work) throws IOException {
    Credentials.Grant grant = credentials.grantedTo(work.spec().project());
    Map<String, String> files = new HashMap<>();
    files.put("gitconfig", mirrors.gitconfig());
    files.put("environment", proxyVariables());
    files.put(
        "netrc",
        grant.passwords().stream()
            .map(
                p ->
                    "machine %s login %s password %s\n"
                        .formatted(p.host(), p.username(), p.secret()))
            .collect(joining()));
    files.put(
        "known_hosts",
        grant.sshKeys().values().stream().map(key -> key.knownHosts() + "\n").collect(joining()));
    grant.sshKeys().forEach((name, key) -> files.put(name + ".key", key.privateKey()));
    files.put("ssh_config", sshConfig(grant));
    Path folder = work.workspace().writeSecrets(files);

    List<Mount> mounts = new ArrayList<>(mirrors.folders());
    mounts.add(Mount.readOnly(folder, FOLDER));
    mounts.add(Mount.readOnly(folder.resolve("gitconfig"), "/etc/gitconfig"));
    mounts.add(Mount.readOnly(folder.resolve("ssh_config"), "/etc/ssh/ssh_config"));
    return new Provision(mounts, secrets(grant));
  }

  private String proxyVariables() {
    String direct = String.join(",", settings.noProxy());
    return proxy
        .map(
            url ->
                "http_proxy=%s\nhttps_proxy=%<s\nftp_proxy=%<s\nno_proxy=%s\n"
                    .formatted(url, direct))
        .orElse("");
  }

  private static String sshConfig(Credentials.Grant grant) {
    StringBuilder config =
        new StringBuilder(
            "BatchMode yes\nStrictHostKeyChecking yes\nUserKnownHostsFile "
                + FOLDER
                + "/known_hosts\n");
    grant
        .sshKeys()
        .forEach(
            (name, key) ->
                config.append(
                    "Host %s\n  IdentityFile %s/%s.key\n".formatted(key.host(), FOLDER, name)));
    return config.toString();
  }

  private List<String> secrets(Credentials.Grant grant) {
    List<String> secrets = new ArrayList<>();
    grant.passwords().forEach(password -> secrets.add(password.secret()));
    grant
        .sshKeys()
        .values()
        .forEach(
            key ->
                key.privateKey()
                    .lines()
                    .filter(line -> line.matches("[A-Za-z0-9+/=]{16,}"))
                    .forEach(secrets::add));
    // BitBake prints the proxy's URL with every failed download.
    proxy.map(URI::getRawUserInfo).ifPresent(secrets::add);
    return secrets;
  }
}
