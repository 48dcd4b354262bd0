package io.sdkfactory.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sdkfactory.core.Digest;
import io.sdkfactory.engine.sandbox.StopSignal;
import io.sdkfactory.engine.sandbox.container.ContainerSandbox;
import io.sdkfactory.engine.spec.Spec;
import io.sdkfactory.platform.settings.BadSettingException;
import io.sdkfactory.platform.settings.Settings;
import io.sdkfactory.testing.Specs;
import io.sdkfactory.testing.TestSettings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NetworkAccessTest {
  private static final String KEY_LINE = "b3BlbnNzaC1rZXktdjEAAAAABG5vbmU";

  @TempDir Path folder;

  @BeforeEach
  void writeTheOperatorsFiles() throws IOException {
    Files.writeString(folder.resolve("token"), "hunter2\n");
    Files.writeString(folder.resolve("key"), "-----BEGIN-----\n" + KEY_LINE + "\n-----END-----\n");
    Files.writeString(folder.resolve("hosts"), "ssh.example.org ssh-ed25519 AAAA");
    Files.writeString(
        folder.resolve("credentials.yml"),
        """
        web: {projects: [a, b], host: web.example.org, username: ci, passwordFile: token}
        deploy: {projects: [a], host: ssh.example.org, sshKeyFile: key, knownHostsFile: hosts}
        """);
  }

  private Settings settings() {
    return TestSettings.with(
        "credentials-file=" + folder.resolve("credentials.yml"),
        "proxy=http://me:swordfish@proxy.example.org:3128");
  }

  private NetworkAccess.Provision provide(String project) throws IOException {
    Spec spec = Specs.of("{distro: poky, project: " + project + "}");
    Workspace workspace =
        new Workspaces(
                TestSettings.dataFolder(folder.resolve("data")), new ContainerSandbox(settings()))
            .create(project, Caches.of(project));
    return new NetworkAccess(settings(), new Credentials(settings()))
        .provide(
            new Assignment(
                project,
                spec,
                spec.pins(),
                null,
                List.of(),
                Specs.templateOf(spec),
                Digest.of(""),
                "x86_64",
                new Isolation(Caches.of(project), false, false),
                workspace,
                line -> {},
                progress -> {},
                new StopSignal()));
  }

  @Test
  void aProjectGetsWhatItWasGrantedAndNoMore() throws IOException {
    Path a = provide("a").mounts().get(0).source();
    Path b = provide("b").mounts().get(0).source();

    assertThat(a.resolve("ssh_config"))
        .content()
        .contains("StrictHostKeyChecking yes", "Host ssh.example.org", "deploy.key");
    assertThat(Files.getPosixFilePermissions(a.resolve("deploy.key")))
        .isEqualTo(PosixFilePermissions.fromString("rw-------"));
    assertThat(b.resolve("netrc")).hasContent("machine web.example.org login ci password hunter2");
    assertThat(b.resolve("deploy.key")).doesNotExist();
    assertThat(b.resolve("environment"))
        .content()
        .contains("https_proxy=http://me:swordfish@proxy.example.org:3128");
    assertThat(provide("c").mounts().get(0).source().resolve("netrc")).isEmptyFile();
  }

  @Test
  void everySecretIsKeptOutOfTheLog() throws IOException {
    assertThat(provide("a").redact("hunter2 " + KEY_LINE + " http://me:swordfish@proxy"))
        .isEqualTo("*** *** http://***@proxy");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          x: {projects: [a], host: h, sshKeyFile: key}                      | knownHostsFile
          x: {projects: [a], host: 'https://h', username: u, passwordFile: token} | without a scheme
          x: {projects: [a], host: h, username: u, passwordFile: absent}    | absent
          x: {projects: [a], host: h, username: u, password: inline}        | "password"
          """)
  void aBadCredentialStopsTheStart(String entry, String cause) throws IOException {
    Files.writeString(folder.resolve("credentials.yml"), entry);

    assertThatThrownBy(() -> new Credentials(settings()))
        .isInstanceOf(BadSettingException.class)
        .hasMessageContaining(cause);
  }
}
