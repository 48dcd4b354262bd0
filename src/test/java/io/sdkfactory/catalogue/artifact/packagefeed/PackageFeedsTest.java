package io.sdkfactory.catalogue.artifact.packagefeed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quarkus.test.junit.QuarkusTest;
import io.sdkfactory.catalogue.Catalogue;
import io.sdkfactory.catalogue.artifact.ArtifactKind;
import io.sdkfactory.catalogue.artifact.Artifacts;
import io.sdkfactory.platform.blobs.Blob;
import io.sdkfactory.platform.signing.Keys;
import io.sdkfactory.testing.Api;
import io.sdkfactory.testing.Command;
import io.sdkfactory.testing.Shelf;
import jakarta.inject.Inject;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@QuarkusTest
class PackageFeedsTest {
  @Inject PackageFeeds feeds;
  @Inject Artifacts artifacts;
  @Inject Keys keys;
  @Inject Shelf shelf;
  @Inject Catalogue catalogue;

  private Map<String, Blob> keep(Path folder, String files) throws Exception {
    Command.succeed(
        folder,
        "sh",
        "-ec",
        "mkdir -p feed/all/repodata; cd feed/all; "
            + files
            + "; cd ..; tar --zstd -cf ../feed.tar.zst all");
    return feeds.keep(folder.resolve("feed.tar.zst"), keys.current(), () -> {});
  }

  @ParameterizedTest
  @CsvSource({
    "a_1+git.deb, Release,             Label: all,     Release.gpg",
    "a_1~rc.ipk,  Packages,            Package: a,     Packages.sig",
    "a_1~rc.ipk,  Packages,            Package: a,     Packages.asc",
    "a-1.rpm,     repodata/repomd.xml, <?xml version?>, repodata/repomd.xml.asc",
  })
  void eachFormatsIndexIsSignedAndServedUnderTheChannelToo(
      String file, String index, String text, String signature, @TempDir Path folder)
      throws Exception {
    Api api = shelf.api();
    String project = Shelf.newProject();
    String sdk = shelf.publish("{distro: poky, project: " + project + "}", true);
    artifacts.add(
        ArtifactKind.PACKAGE_FEED,
        sdk,
        keep(folder, "echo a >%s; echo '%s' >%s".formatted(file, text, index)));
    api.put("channels/" + project, "{project: " + project + "}").expect(201);
    api.post("channels/" + project + "/pin", "{sdkId: " + sdk + "}").expect(200);
    String feed = "channels/" + project + "/package-feed";

    assertThat(api.get(feed).json().get("folders")).hasToString("[\"all\"]");
    assertThat(api.get("sdks/" + sdk + "/package-feed/all/" + file).text()).isEqualTo("a\n");
    Command.succeed(
        folder,
        "gpgv",
        "--keyring",
        api.download("keys.gpg", folder),
        api.download(feed + "/all/" + signature, folder),
        api.download(feed + "/all/" + index, folder));
    assertThat(feeds.signAgain(catalogue.find(sdk).orElseThrow(), keys.current()))
        .containsKey("package-feed/all/" + signature);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          echo '{"_type":"urn:sdk-factory:channel-pointer:v1"}' >Release | no index
          echo 'DSSEv1 1 a 1 b' >Release                                 | no index
          printf 'Label: a\\nPK\\003\\004' >Release                      | no index
          rm Release                                                     | is missing
          touch InRelease                                                | that no feed holds
          touch Release.gpg                                              | that no feed holds
          touch repodata/repomd.xml.asc                                  | that no feed holds
          ln -s /etc/passwd b.deb                                        | not a regular file
          touch b.rpm                                                    | two formats
          """)
  void aBuildGetsNothingElseSignedOrServed(String trick, String refusal, @TempDir Path folder) {
    assertThatThrownBy(() -> keep(folder, "touch a.deb; echo 'Label: a' >Release; " + trick))
        .hasMessageContaining(refusal);
  }

  @Test
  void aChannelsAptIndexIsAsNewAsItsLastMove(@TempDir Path folder) throws Exception {
    Api api = shelf.api();
    String project = Shelf.newProject();
    String sdk = shelf.publish("{distro: poky, project: " + project + "}", true);
    artifacts.add(
        ArtifactKind.PACKAGE_FEED,
        sdk,
        keep(
            folder,
            "touch a.deb; printf 'Label: a\\nDate: Mon, 01 Jan 2001 00:00:00 UTC\\n' >Release"));
    api.put("channels/" + project, "{project: " + project + "}").expect(201);
    api.post("channels/" + project + "/pin", "{sdkId: " + sdk + "}").expect(200);

    assertThat(api.get("channels/" + project + "/package-feed/all/Release").text())
        .containsOnlyOnce("Date: ")
        .contains("Label: a")
        .doesNotContain("2001");
  }

  @Test
  void aptFollowsARollback(@TempDir Path folder) throws Exception {
    Api api = shelf.api();
    String project = Shelf.newProject();
    String channel = "channels/" + project;
    api.put(channel, "{project: " + project + "}").expect(201);
    for (int version : List.of(1, 2)) {
      String sdk = shelf.publish("{distro: poky, project: " + project + "}", true);
      String files =
          """
          touch a.deb
          printf 'Package: a\\nVersion: %d\\nArchitecture: all\\nFilename: a.deb\\nSize: 0\\n' >Packages
          printf 'Label: a\\nDate: 01 Jan 200%1$d 00:00:00 UTC\\nSHA256:\\n' >Release
          echo " $(sha256sum <Packages | cut -c1-64) $(wc -c <Packages) Packages" >>Release"""
              .formatted(version);
      artifacts.add(ArtifactKind.PACKAGE_FEED, sdk, keep(folder, files));
      api.post(channel + "/pin", "{sdkId: " + sdk + "}").expect(200);
    }
    api.download("keys.gpg", folder);
    Object[] apt = {
      "env",
      "TOKEN=" + api.token(),
      Path.of("src/test/resources/journey/apt-sees").toAbsolutePath(),
      api.root().resolve("/api/v1/" + channel + "/package-feed/all")
    };
    assertThat(Command.succeed(folder, apt)).contains("Candidate: 2");

    api.post(channel + "/rollback", "").expect(200);

    assertThat(Command.succeed(folder, apt)).contains("Candidate: 1");
  }
}
