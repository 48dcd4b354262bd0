package io.sdkfactory.core.root;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class PackageListTest {
  static Stream<Arguments> lists() {
    return Stream.of(
        Arguments.of(
            "dpkg -l",
            """
            Desired=Unknown/Install/Remove/Purge/Hold
            | Status=Not/Inst/Conf-files/Unpacked/halF-conf/Half-inst/trig-aWait/Trig-pend
            |/ Err?=(none)/Reinst-required (Status,Err: uppercase=bad)
            ||/ Name           Version  Architecture Description
            +++-==============-========-============-===========
            hi  libz1:arm64    1:1.3-r0 arm64        compresses 100% of $ things
            rc  gone           2        arm64        only its settings are left
            """),
        Arguments.of(
            "cat /var/lib/opkg/status",
            """
            Package: libz1
            Version: 1:1.3-r0
            Description: first line
             Version: of the description
            Status: install ok installed
            Architecture: arm64

            Package: gone
            Status: deinstall ok config-files
            Version: 2
            """),
        Arguments.of("rpm -qa", "gpg-pubkey-1a2b-3c4d\nlibz1-1:1.3-r0.arm64\n"),
        Arguments.of("cat image.manifest", "libz1 arm64 1:1.3-r0\n"));
  }

  @ParameterizedTest
  @MethodSource("lists")
  void aListIsTheSameHoweverItWasSaved(String command, String list) {
    assertThat(
            List.of(
                list,
                list.replace("\n", "\r\n"),
                "\n" + list.replace("\n", "  \n\n"),
                "root@board:~# " + command + "\n" + list + "root@board:~# ",
                "[me@board ~]$ sudo " + command + "\n" + list,
                "$ " + command + "\n" + list,
                "/ # " + command + "\n" + list))
        .allSatisfy(
            saved ->
                assertThat(PackageList.parse(saved))
                    .containsExactly(new Installed("libz1", "1:1.3-r0", "arm64", "")));
  }

  @Test
  void noLineIsPassedOver() {
    assertThatThrownBy(() -> PackageList.parse("a arm64 1\nlibz1 1.3\n"))
        .hasMessageContaining("line 2, 'libz1 1.3'");
    assertThatThrownBy(() -> PackageList.parse("Package: a\nStatus: install ok installed\n"))
        .hasMessageContaining("'a '");
    assertThatThrownBy(() -> PackageList.parse("\n")).hasMessageContaining("no installed package");
  }
}
