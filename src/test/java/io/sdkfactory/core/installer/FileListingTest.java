package io.sdkfactory.core.installer;

import static org.assertj.core.api.Assertions.assertThat;

import io.sdkfactory.testing.Command;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FileListingTest {
  private static final String TREE =
      """
      mkdir t; cd t; echo a >a; ln a b; ln -s a c; printf 'Distro: x\\nTimestamp: 1\\n' >version-x
      head="payload_sha256='$(printf %064d 1)'" pack='-J a b c version-x'
      """;

  @TempDir Path folder;

  private FileListing listingAfter(String change) throws Exception {
    Path own = Files.createTempDirectory(folder, "sdk");
    Command.succeed(
        own,
        "sh",
        "-ec",
        TREE
            + change
            + "\n{ printf '#!/bin/sh\\n%s\\nMARKER:\\n' \"$head\"; tar -c $pack; } >../sdk.sh");
    try (InputStream installer = Files.newInputStream(own.resolve("sdk.sh"))) {
      return FileListing.of(installer, 1 << 20, () -> {});
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          touch -d 2001-01-01 a                           | true
          pack='--zstd --owner=7 ./version-x ./c ./b ./a' | true
          rm b; cp a b                                    | true
          sed -i s/1/20260101/ version-x                  | true
          head="payload_sha256='$(printf %064d 2)'"       | true
          sed -i 's/1/$(evil)/' version-x                 | false
          sed -i s/x/y/ version-x                         | false
          head="$head; evil"                              | false
          chmod u+s a                                     | false
          ln -sf b c                                      | false
          echo b >>a                                      | false
          pack="$pack ./c"                                | false
          """)
  void onlyPackingAndTimesMayDiffer(String change, boolean same) throws Exception {
    assertThat(listingAfter(change).digest().equals(listingAfter("").digest())).isEqualTo(same);
  }

  @Test
  void itsDigestIsThatOfItsJson() throws Exception {
    FileListing listing = listingAfter("");
    Files.write(folder.resolve("files.gz"), listing.compressed());

    assertThat(FileListing.read(new ByteArrayInputStream(listing.compressed()))).isEqualTo(listing);
    assertThat(Command.succeed(folder, "sh", "-c", "gzip -dc files.gz | sha256sum"))
        .startsWith(listing.digest().hex());
  }
}
