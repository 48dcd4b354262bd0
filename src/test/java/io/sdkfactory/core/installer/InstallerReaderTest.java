package io.sdkfactory.core.installer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sdkfactory.testing.Command;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The payloads are made by the same tools that BitBake uses, not by the library under test. */
class InstallerReaderTest {
  private static final String XZ = "tar -c . | xz -T2 --block-size=4096";

  @TempDir Path folder;
  private Path sdk;

  @BeforeEach
  void layOutAMultilibSdk() throws IOException {
    sdk = Files.createDirectories(folder.resolve("sdk"));
    Files.writeString(sdk.resolve("environment-setup-core2-64"), "export CC=64\n");
    Files.writeString(sdk.resolve("environment-setup-x86-lib32"), "export CC=32\n");
    Path fragments = Files.createDirectories(sdk.resolve("sysroots/environment-setup.d"));
    byte[] noise = new byte[20_000];
    new Random(1).nextBytes(noise);
    Files.write(fragments.resolve("environment-setup-not-top-level"), noise);
  }

  private byte[] installer(String header, String packing) throws Exception {
    Path file = Files.writeString(folder.resolve("installer"), header);
    Command.succeed(sdk, "bash", "-o", "pipefail", "-c", "(" + packing + ") >> " + file);
    return Files.readAllBytes(file);
  }

  private byte[] installer(String packing) throws Exception {
    return installer("#!/bin/sh\ngrep '^MARKER:$' $0\n MARKER:\n\nMARKER:\n", packing);
  }

  private static InstallerContents read(byte[] installer) throws IOException {
    return new InstallerReader(4 << 20, () -> false).read(new ByteArrayInputStream(installer));
  }

  private static void assertRefused(byte[] installer, String reason) {
    assertThatThrownBy(() -> read(installer))
        .isInstanceOf(MalformedSdkException.class)
        .hasMessageContaining(reason);
  }

  @Test
  void aPackageMayHoldANamedPipe() throws Exception {
    InstallerContents contents =
        read(installer("mkfifo sysroots/pipe && ln sysroots/pipe twin && " + XZ));

    assertThat(contents.inventory().environmentScripts()).hasSize(2);
  }

  @ParameterizedTest
  @ValueSource(strings = {XZ, "tar -c . | zstd", "zip -qry ../a.zip . && cat ../a.zip"})
  void findsEveryTopLevelScript(String packing) throws Exception {
    InstallerContents contents = read(installer(packing));

    assertThat(contents.inventory().environmentScripts())
        .extracting(ScriptInventory.Script::path)
        .containsExactly("environment-setup-core2-64", "environment-setup-x86-lib32");
    assertThat(contents.inventory().environmentScripts().get(1).bytes())
        .asString(UTF_8)
        .isEqualTo("export CC=32\n");
    assertThat(contents.unpackedSize()).isEqualTo(20_026);
  }

  @ParameterizedTest
  @ValueSource(strings = {XZ, "tar -c . | zstd", "zip -qry ../a.zip . && cat ../a.zip"})
  void readsAsManyEntriesAsARealSdkHas(String packing) throws Exception {
    InstallerContents contents = read(installer("touch sysroots/header-{1..5000}.h && " + packing));

    assertThat(contents.inventory().environmentScripts()).hasSize(2);
  }

  @Test
  void readsABareArchive() throws Exception {
    assertThat(read(installer("", XZ)).inventory().environmentScripts()).hasSize(2);
  }

  @ParameterizedTest
  @ValueSource(strings = {XZ, "tar -c . | zstd"})
  void refusesAPayloadThatLacksItsLastBytes(String packing) throws Exception {
    byte[] whole = installer(packing);

    assertRefused(Arrays.copyOf(whole, whole.length - 3), "damaged");
  }

  @Test
  void refusesAHeaderWithoutAMarker() {
    assertRefused("#!/bin/sh\nexit\n".getBytes(UTF_8), "no MARKER: line");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          tar -c . | gzip                                                  ; not tar.xz, tar.zst or zip
          tar -cJ sysroots                                                 ; no environment-setup script
          ln -s /etc/passwd environment-setup-link && tar -cJ .            ; not a regular file
          touch "environment-setup-a b" && tar -cJ .                       ; not a plain name
          tar -cJ --hard-dereference . environment-setup-core2-64          ; twice
          truncate -s 2M environment-setup-big && tar -cJ .                ; environment-setup-big is larger
          truncate -s 5M bomb && tar -cJ .                                 ; payload is larger
          truncate -s 5M bomb && zip -qr ../a.zip . && cat ../a.zip        ; payload is larger
          touch environment-setup-{1..17} && tar -cJ .                     ; over 16
          mkfifo sysroots/environment-setup.d/a.sh && tar -cJ .            ; a.sh is a named pipe
          mkfifo environment-setup-pipe && tar -cJ .                       ; not a regular file
          tar -cJ . -C / dev/null                                          ; dev/null is a device
          tar -cJP . ../sdk/environment-setup-core2-64                     ; leads out of the SDK
          tar -cJP . /etc/hostname                                         ; leads out of the SDK
          truncate -s 4G sparse && tar -cJS .                              ; payload is larger
          tar -c . | cat - <(head -c 5M /dev/zero) | xz                    ; payload is larger
          tar -cJ --xform s,core2,$(printf '&%.0s' {1..60000}), .          ; header is larger
          tar -cJH pax --pax-option=$(seq -s, -f k%g=v 70) .               ; extended headers
          """)
  void namesWhatIsWrongWithAPayload(String packing, String reason) throws Exception {
    assertRefused(installer(packing), reason);
  }
}
