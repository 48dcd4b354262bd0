package io.sdkfactory.platform.blobs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sdkfactory.testing.Command;
import io.sdkfactory.testing.FlakyRelay;
import io.sdkfactory.testing.S3Server;
import io.sdkfactory.testing.TestSettings;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class S3BlobStoreIT extends BlobStoreContract {
  @TempDir static Path files;
  private static S3Server server;

  @BeforeAll
  static void start() throws Exception {
    server = new S3Server(files);
  }

  @AfterAll
  static void stop() throws IOException {
    server.close();
  }

  @Override
  protected BlobStore store() {
    Stream<String> own = Stream.of("s3.redirect=true", "s3.prefix=" + UUID.randomUUID() + "/");
    return new S3BlobStore(
        TestSettings.with(
                Stream.concat(server.settings().entrySet().stream().map(Object::toString), own)
                    .toArray(String[]::new))
            .s3());
  }

  @Test
  void aLinkServesRangesUnderTheFilesNameWithNoOtherCredential() throws Exception {
    BlobStore store = store();
    URI link = store.directUrl(put(store, "abcdef".getBytes(UTF_8)), "sdk.sh").orElseThrow();

    assertThat(Command.succeed(folder, "curl", "-si", "--range", "2-3", link))
        .contains(" 206 ", "filename=\"sdk.sh\"")
        .endsWith("cd");
  }

  @Test
  void anUploadThatIsCutOffLeavesNothing() throws IOException {
    BlobStore store = store();
    server.relay.mode = FlakyRelay.Mode.CUT;
    try {
      assertThatThrownBy(() -> put(store, large())).isInstanceOf(StoreUnavailableException.class);
    } finally {
      server.relay.mode = FlakyRelay.Mode.PASS;
    }

    assertThat(store.list()).isEmpty();
  }
}
