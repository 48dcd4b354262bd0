package io.sdkfactory.engine.spec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sdkfactory.core.Digest;
import io.sdkfactory.testing.Command;
import io.sdkfactory.testing.Specs;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SecretsTest {
  private static String specWith(String lines) {
    return "distro: poky\nconf: |\n" + lines.indent(2);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "DB_PASSWORD = \"my hunter2\"",
        "api_token:append ?= ' hunter2'",
        "export AWS_SECRET_ACCESS_KEY=hunter2",
        "RPM_GPG_PASSPHRASE = \"$6$hunter2\"",
        "EXTRA_USERS_PARAMS = \"usermod \\\n  -p hunter2 root;\"",
        "MIRROR = \"https://me:hunter2@example.org/x\"",
        "MIRROR = \"https://ghp_0123456789hunter2@example.org/x\"",
        "SRC_URI = \"git://example.org/x;user=me;pswd=hunter2\"",
        "SRC_URI = \"https://example.org/x?private_token=hunter2&a=b\""
      })
  void aSecretIsRefusedOrMaskedAndItsNeighboursStay(String line, @TempDir Path sdk)
      throws Exception {
    String lines = "A = \"a\"\n" + line + "\nB = \"b\"\n";

    assertThat(Secrets.masked(lines))
        .doesNotContain("hunter2")
        .contains("A = \"a\"", "***", "B = \"b\"");
    assertThatThrownBy(() -> Specs.of(specWith(lines)))
        .hasMessageContaining("named credential")
        .hasMessageNotContaining("hunter2");

    Path conf = Files.createDirectory(sdk.resolve("conf")).resolve("local.conf");
    Files.writeString(conf, lines);
    Path manifest =
        Files.writeString(conf.resolveSibling("sdk-conf-manifest"), Digest.of(lines).hex());
    Path kas = Files.createDirectory(sdk.resolve("layers")).resolve("kas.yml");
    Files.writeString(kas, "header: {version: 14}\nlocal_conf_header:\n  a: |\n" + lines.indent(4));
    Path harmless = Files.writeString(kas.resolveSibling("b.yml"), "header: {version: 14}\n");
    Path pattern = Files.writeString(sdk.resolve("pattern"), Secrets.SECRET.pattern());

    Command.succeed(Path.of("."), "python3", "containers/yocto/mask_secrets.py", pattern, sdk);

    assertThat(conf).content().isEqualTo(Secrets.masked(lines));
    assertThat(manifest).hasContent(Digest.of(Secrets.masked(lines)).hex());
    assertThat(kas).doesNotExist();
    assertThat(harmless).exists();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "RPM_GPG_KEY_NAME = \"Release\"",
        "UBOOT_SIGN_KEYDIR = \"keys\"",
        "PACKAGE_FEED_GPG_PASSPHRASE_FILE = \"${TOPDIR}/phrase\"",
        "MY_PASSWORD = \"\"",
        "MY_PASSWORD = \"${OTHER}\"",
        "USE_TOKEN = \"1\"",
        "CACHE_BYPASS = \"yes\"",
        "EXTRA_IMAGE_FEATURES += \"allow-empty-password empty-root-password\"",
        "EXTRA_USERS_PARAMS = \"useradd -p '' tester;\"",
        "SRC_URI = \"git://git@example.org:22/x;protocol=ssh https://example.org:8443/@a\""
      })
  void whatOnlyNamesOneIsNot(String line) {
    assertThat(Specs.of(specWith(line)).withSecretsMasked().yocto().conf()).isEqualTo(line);
  }
}
