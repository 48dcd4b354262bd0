package io.sdkfactory.journey;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.sdkfactory.testing.Api;
import io.sdkfactory.testing.Command;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** An SDK's files on a user's disk, checked with stock tools alone. */
record DownloadedSdk(JsonNode record, Path folder) {

  static DownloadedSdk fetchAndVerify(Api api, JsonNode sdk, Path folder) throws Exception {
    Files.createDirectories(folder);
    api.withToken(null).download("keys.gpg", folder);
    for (JsonNode file : sdk.get("files")) {
      Path content = api.download(file.get("url").asText(), folder);
      Path signature = api.download(file.get("signatureUrl").asText(), folder);
      Object[] gpgv = {"gpgv", "--keyring", "./keys.gpg", signature, content};
      assertThat(Command.succeed(folder, gpgv)).contains("Good signature");
      if (Files.size(content) > 0) {
        flipOneBit(content);
        assertThat(Command.run(folder, gpgv).output()).contains("BAD signature");
        flipOneBit(content);
      }
    }
    Command.succeed(folder, "sha256sum", "--check", "--strict", "SHA256SUMS");
    assertThat(sdk.get("files").findValuesAsText("role"))
        .contains(
            "installer",
            "environment-setup",
            "host-manifest",
            "target-manifest",
            "checksums",
            "script-inventory",
            "sbom",
            "provenance");
    assertThat(sdk.get("files").findValuesAsText("name"))
        .noneMatch(name -> name.contains("testdata") || name.contains("eventlog"));
    return new DownloadedSdk(sdk, folder);
  }

  String installerName() {
    return record
        .get("files")
        .valueStream()
        .filter(file -> file.get("role").asText().equals("installer"))
        .findFirst()
        .orElseThrow()
        .get("name")
        .asText();
  }

  private static void flipOneBit(Path file) throws IOException {
    try (FileChannel channel =
        FileChannel.open(file, StandardOpenOption.READ, StandardOpenOption.WRITE)) {
      ByteBuffer one = ByteBuffer.allocate(1);
      channel.read(one, channel.size() / 2);
      channel.write(ByteBuffer.wrap(new byte[] {(byte) (one.get(0) ^ 1)}), channel.size() / 2);
    }
  }
}
