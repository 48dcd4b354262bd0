package io.sdkfactory.core.verify;

import static org.assertj.core.api.Assertions.assertThat;

import io.sdkfactory.core.installer.InstallerReader;
import io.sdkfactory.core.installer.ScriptInventory;
import io.sdkfactory.testing.Command;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A made-up eSDK, with fragments in every place that one can have them. */
class InstalledScriptsTest {
  private static final String LAY_OUT =
      """
      mkdir -p tools/sysroots/host/environment-setup.d sdk/sysroots/{host,target}/environment-setup.d sdk/sstate-cache object/native/environment-setup.d
      echo 'export OECORE_NATIVE_SYSROOT="/opt/placeholder/sysroots/host"' > tools/environment-setup-tools
      echo 'export CERTS=/opt/placeholder/certs' > tools/sysroots/host/environment-setup.d/certs.sh
      printf 'export %s=/opt/placeholder/tmp/sysroots/%s\\n' OECORE_NATIVE_SYSROOT x86_64 SDKTARGETSYSROOT board > sdk/environment-setup-a
      echo 'export HOST=/opt/placeholder' > sdk/sysroots/host/environment-setup.d/host.sh
      echo 'export TARGET=/opt/placeholder' > sdk/sysroots/target/environment-setup.d/target.sh
      echo 'export CMAKE=FIXMESTAGINGDIRHOST/cmake' > object/native/environment-setup.d/cmake.sh
      tar -c --zstd -C object -f sdk/sstate-cache/cmake_populate_sysroot.tar.zst native
      pack() { cat "$0"; echo MARKER:; tar -cJ -C $1 .; }
      pack tools > sdk/tools.sh && chmod +x sdk/tools.sh && pack sdk > installer
      """;

  @TempDir Path folder;
  private Path sdk;
  private ScriptInventory signed;

  private void install(String shell, String name) throws Exception {
    Command.succeed(
        folder,
        "bash",
        "-ec",
        LAY_OUT,
        Path.of("src/test/resources/scripted/extensible-installer").toAbsolutePath());
    signed =
        new InstallerReader(1 << 20, () -> false)
            .read(Files.newInputStream(folder.resolve("installer")))
            .inventory();
    sdk = Files.createDirectories(folder.toRealPath().resolve(name));
    Command.succeed(folder, shell, "installer", sdk);
    Command.succeed(
        sdk,
        "sh",
        "-c",
        "mkdir -p tmp/sysroots/x86_64/environment-setup.d && cd tmp/sysroots/x86_64 && echo export CMAKE=$PWD/cmake > environment-setup.d/cmake.sh");
  }

  private List<String> differences(Path at) throws IOException {
    return InstalledScripts.compare(at, signed).differences().stream()
        .map(difference -> difference.change() + " " + difference.path())
        .toList();
  }

  @ParameterizedTest
  @CsvSource({"dash, sdk-1.0", "bash, opt/placeholder/a=b"})
  void aSoundInstallationHasNoDifferenceByAnyPath(String shell, String name) throws Exception {
    install(shell, name);

    assertThat(InstalledScripts.compare(sdk, signed).checked()).hasSize(6);
    assertThat(differences(sdk)).isEmpty();
    assertThat(differences(Files.createSymbolicLink(folder.resolve("link"), sdk))).isEmpty();
    assertThat(differences(Files.move(sdk, folder.resolve("moved"))))
        .contains("changed environment-setup-a");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          changed | environment-setup-a                                   | echo evil >> $0
          changed | environment-setup-a                                   | sed -i s/Ready/Evil/ $0
          changed | environment-setup-a                                   | sed -i /buildtools/d $0
          changed | buildtools/environment-setup-tools                    | echo evil >> $0
          changed | buildtools/sysroots/host/environment-setup.d/certs.sh | sed -i s,=.*,=/evil, $0
          changed | sysroots/target/environment-setup.d/target.sh         | mv $0 copy && ln -s $PWD/copy $0
          changed | sysroots/host/environment-setup.d/host.sh             | rm $0 && mkfifo $0
          changed | tmp/sysroots/x86_64/environment-setup.d/cmake.sh      | echo evil >> $0
          added   | environment-setup-b                                   | touch $0
          added   | buildtools/environment-setup                          | touch $0
          added   | tmp/sysroots/board/environment-setup.d/x.sh           | mkdir -p ${0%/*} && touch $0
          removed | sysroots/host/environment-setup.d/host.sh             | rm $0
          removed | environment-setup-a                                   | rm $0
          """)
  void namesTheOneFileThatWasTamperedWith(String change, String path, String tampering)
      throws Exception {
    install("dash", "installed");

    Command.succeed(sdk, "sh", "-c", tampering, path);

    assertThat(differences(sdk)).containsExactly(change + " " + path);
  }

  @Test
  void aFragmentThatShipsAsALinkIsNotTakenOnTrust() throws Exception {
    Command.succeed(
        folder,
        "sh",
        "-c",
        "mkdir -p sdk/sysroots/target/environment-setup.d && ln -s /etc/profile sdk/sysroots/target/environment-setup.d/link.sh");
    install("dash", "installed");

    assertThat(differences(sdk))
        .containsExactly("unproven sysroots/target/environment-setup.d/link.sh");
  }
}
