package io.sdkfactory.core.installer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sdkfactory.testing.Command;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PackageFilesTest {
  @TempDir Path folder;

  private Map<String, String> filesOf(String name, long limit) throws IOException {
    Map<String, String> found = new HashMap<>();
    try (InputStream stored = Files.newInputStream(folder.resolve(name));
        PackageFiles files = new PackageFiles(stored, limit)) {
      while (files.next()) {
        found.put(files.path(), new String(files.readAllBytes(), UTF_8));
      }
    }
    return found;
  }

  @Test
  void anRpmAndAnIpkGiveTheirFilesAndNoLinks() throws Exception {
    Command.succeed(
        folder,
        "bash",
        "-ec",
        """
        mkdir -p root/opt; printf one >root/opt/a; printf two >root/opt/b; ln -s a root/opt/c
        printf '%s\\n' Name:x Version:1 Release:1 Summary:x License:MIT BuildArch:noarch %description %install \\
          "cp -a $PWD/root/. %{buildroot}" %files /opt >x.spec
        rpmbuild --quiet -bb -D "_topdir $PWD" -D '_binary_payload w1.zstdio' x.spec
        mv RPMS/noarch/*.rpm x.rpm
        echo 2.0 >debian-binary; printf odd >control.tar.gz; tar -czf data.tar.gz -C root .
        ar r x.ipk debian-binary control.tar.gz data.tar.gz
        """);

    for (String name : new String[] {"x.rpm", "x.ipk"}) {
      assertThat(filesOf(name, 1 << 20))
          .as(name)
          .isEqualTo(Map.of("/opt/a", "one", "/opt/b", "two"));
      assertThatThrownBy(() -> filesOf(name, 100)).hasMessageContaining("larger than the limit");
    }
  }
}
