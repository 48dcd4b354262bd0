package io.sdkfactory.catalogue.device;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.test.junit.QuarkusTest;
import io.sdkfactory.core.Json;
import io.sdkfactory.core.wire.SdkPackage;
import io.sdkfactory.core.wire.Side;
import io.sdkfactory.testing.Api;
import io.sdkfactory.testing.Cli;
import io.sdkfactory.testing.Command;
import io.sdkfactory.testing.NativeRoot;
import io.sdkfactory.testing.Shelf;
import jakarta.inject.Inject;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@QuarkusTest
class DevicesTest {
  @Inject Shelf shelf;
  @TempDir Path home;

  private final String project = Shelf.newProject();
  private Api api;
  private Cli cli;

  @BeforeEach
  void signIn() throws IOException {
    api = shelf.api().as("admin", project);
    cli = Cli.of(api, home);
  }

  @Test
  void aFolderAndItsArchiveGiveOneRecordThatServesTheCheck() throws Exception {
    NativeRoot root = NativeRoot.in(home.resolve("root"));
    root.library("usr/lib/liba.so.1", "int old(){} int young(){}");
    Path old = root.compile("old", "int main(){old();}", "-l:liba.so.1");
    Path young = root.compile("young", "int main(){young();}", "-l:liba.so.1");
    root.library("usr/lib/liba.so.1", "int old(){}");
    root.install("acme", "1.0", "usr/lib/liba.so.1");
    Command.succeed(home, "tar", "-C", "root", "-cJf", "root.tar.xz", ".");

    assertThat(cli.succeed("devices", "add", "a", "--project", project, "--root", root.top()))
        .contains("processor's features");
    cli.succeed("devices", "add", "b", "--project", project, "--root", home.resolve("root.tar.xz"));

    String path = "projects/" + project + "/devices/";
    assertThat(api.get(path + "a/libraries").header("ETag"))
        .isNotNull()
        .isEqualTo(api.get(path + "b/libraries").header("ETag"));
    cli.succeed("check", old, "--device", "b");
    assertThat(cli.expect(12, "check", young, "--device", "b").out()).contains("young", "acme 1.0");
    assertThat(cli.expect(2, "devices", "add", "c", "--root", old).err()).contains("tar archive");
    cli.succeed("devices", "delete", "b");
    assertThat(cli.expect(5, "check", old, "--device", "b", "--project", project).err())
        .contains("no device b");
    cli.succeed("check", old, "--device", "a");
  }

  /** The stand-in for ssh runs the script here, with the root as the device's top. */
  @Test
  void overSshItAlsoLearnsTheProcessor() throws Exception {
    NativeRoot root = NativeRoot.in(home.resolve("root"));
    for (int i = 0; i < 300; i++) {
      Files.createSymbolicLink(root.top().resolve("usr/lib/a link " + i), Path.of("nowhere"));
    }
    root.install("acme", "1.0", "usr/lib/liba.so.1");
    Path ssh =
        Files.writeString(
            Files.createDirectory(home.resolve("bin")).resolve("ssh"),
            "#!/bin/sh\necho Welcome; sed 's,^cd /,cd %s,' | sh".formatted(root.top()));
    assertThat(ssh.toFile().setExecutable(true)).isTrue();

    JsonNode device =
        cli.with("PATH", ssh.getParent() + ":" + System.getenv("PATH"))
            .expect(0, "devices", "add", "a", "--project", project, "--ssh", "board", "--json")
            .json();

    assertThat(device.get("notKnown")).isEmpty();
    cli.succeed("check", root.compile("a", "int main(){}"), "--device", "a");
  }

  @Test
  void aListAloneNamesTheNearestSdksAndNeverSaysThatAProgramLoads() throws Exception {
    String spec = "{distro: poky, project: " + project + "}";
    String near =
        shelf.publish(
            spec,
            true,
            target("libc6", "cortexa53", "2.39"),
            target("libz1", "cortexa53", "1.3.1"));
    String far =
        shelf.publish(
            spec,
            true,
            target("libc6", "cortexa53", "2.40"),
            target("libz1", "cortexa53", "1.3.1"));
    shelf.publish(
        spec, true, target("libc6", "core2_64", "2.39"), target("libz1", "core2_64", "1.3"));
    Path list =
        Files.writeString(
            home.resolve("list"),
            "libc6-2.39-r0.cortexa53\r\nlibz1-1.3-r0.cortexa53\r\n",
            StandardCharsets.UTF_16);

    JsonNode device =
        cli.expect(0, "devices", "add", "board", "--project", project, "--packages", list, "--json")
            .json();

    assertThat(device.get("notKnown").toString()).contains("libraries");
    assertThat(device.get("matches").findValuesAsText("sdkId")).containsExactly(near, far);
    assertThat(device.at("/matches/0/differing").toString())
        .isEqualTo("[{\"name\":\"libz1\",\"from\":\"1.3-r0\",\"to\":\"1.3.1\"}]");
    assertThat(cli.expect(9, "check", "/bin/true", "--device", "board").out())
        .contains("not known");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      distro: poky, device: a                             | device
      distro: poky, packages: {target: [a=1]}             | packages
      distro: debian-12, packages: {target: [a=1, a=2]}   | packages.target
      distro: debian-12, packages: {target: [a=]}         | packages.target[0]
      distro: debian-12, repositories: [{url: 'file:///a', suite: ./, key: x}] | repositories[0].url
      distro: debian-12, repositories: [{url: 'http://a', suite: b, key: x}]   | repositories[0].components
      """)
  void aSpecThatCannotBeMetIsRefused(String fields, String field) {
    assertThat(
            api.post("specs/validate", "{%s, project: %s}".formatted(fields, project))
                .expect(400)
                .at("/errors/0/field")
                .asText())
        .isEqualTo(field);
  }

  @Test
  void aSpecAddsOnlyTheRepositoriesThatAnAdminHasAllowed() {
    String key = api.get("keys.asc").text();
    BiFunction<String, String, Api.Answer> validate =
        (url, armour) ->
            api.post(
                "specs/validate",
                Json.object(
                        "distro",
                        "debian-12",
                        "project",
                        project,
                        "repositories",
                        List.of(Map.of("url", url, "suite", "./", "key", armour)))
                    .toString());

    assertThat(validate.apply("https://a.org/b", key).expect(400).toString())
        .contains("is not allowed");
    cli.succeed("project", project, "--apt-repository", "https://a.org/b/");
    validate.apply("https://a.org/bc", key).expect(400);
    validate.apply("https://a.org/b/../c", key).expect(400);
    assertThat(validate.apply("https://a.org/b/c", key.replace("\n", "\r\n")).expect(200))
        .isEqualTo(validate.apply("https://a.org/b/c/", key).json());
  }

  private static SdkPackage target(String name, String architecture, String version) {
    return new SdkPackage(
        Side.TARGET, name, architecture, version, null, List.of(), null, false, null);
  }
}
