package io.sdkfactory.journey;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.sdkfactory.testing.Api;
import io.sdkfactory.testing.Command;
import io.sdkfactory.testing.GitRepository;
import io.sdkfactory.testing.LoopbackServer;
import io.sdkfactory.testing.PackagedService;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

/**
 * {@code bin/test --only yocto}: real BitBake on the prebuilt layer. What does not depend on the
 * package format is built in the first one.
 */
@Timeout(value = 30, unit = TimeUnit.MINUTES)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class YoctoJourney {
  private static final String RELEASE = System.getProperty("release");
  private static final List<String> FORMATS = List.of(System.getProperty("formats").split(" ", -1));
  private static final String FIRST = FORMATS.get(0);
  private static final String AWKWARD =
      "image: awkward-image\npackages: {target: packagegroup-examples}\n";
  private static final String FULL_ESDK = "kind: extensible\ncompanions: [image, package-feed]";

  @TempDir static Path folder;
  private static RealBuilds builds;
  private static Api api;
  private static LoopbackServer repositories;
  private static int mirrorPort;
  private static int hashPort;

  @BeforeAll
  @Timeout(value = 10, unit = TimeUnit.MINUTES)
  static void reachTheLayers() throws Exception {
    repositories = new LoopbackServer(Files.createDirectory(folder.resolve("www")));
    mirrorPort = PackagedService.freePort();
    hashPort = PackagedService.freePort();
    String ports = "%d,%d,%d".formatted(repositories.port(), mirrorPort, hashPort);
    builds =
        RealBuilds.start(
            new PackagedService(folder)
                .set("SDK_FACTORY_DELTAS", true)
                .set("SDK_FACTORY_SANDBOX_HOST_PORTS", ports),
            folder);
    api = builds.api();
    Api.Answer survey;
    do {
      survey = api.get("templates/prebuilt-" + RELEASE);
    } while (survey.status() == 202);
    assertThat(survey.status())
        .as("The layers are out of reach; see SDK_FACTORY_GIT_MIRRORS. %s", survey.text())
        .isEqualTo(200);
    assertThat(survey.json().get("images").toString()).contains("prebuilt-image");
  }

  @AfterAll
  static void stop() {
    repositories.close();
    builds.close();
  }

  private static String spec(String format, String variables, String fields) {
    return "template: prebuilt-%s\nvariables: {PACKAGE_CLASSES: package_%s, %s}\n%s"
        .formatted(RELEASE, format, variables, fields);
  }

  private static JsonNode sdkOf(String spec) {
    return builds.sdkOf(BodyPublishers.ofString(spec));
  }

  private static String builderOf(JsonNode sdk) {
    return "sha256:" + sdk.at("/lock/builderImage").asText();
  }

  private static List<String> tasksRunFor(JsonNode sdk) {
    return api.get("builds/" + sdk.get("buildId").asText() + "/report")
        .expect(200)
        .get("tasks")
        .valueStream()
        .filter(task -> !task.get("reused").asBoolean())
        .map(task -> task.get("recipe").asText() + ":" + task.get("task").asText())
        .toList();
  }

  private static void assertRefusedBefore(String step, String spec, String message) {
    String id = api.submit(spec);
    JsonNode build = api.awaitEnd(id);
    assertThat(build.at("/error/message").asText()).as(api.log(id)).contains(message);
    assertThat(build.get("steps").toString()).doesNotContain(step);
  }

  @Order(1)
  @ParameterizedTest
  @FieldSource("FORMATS")
  void aStandardSdkComesWithItsImageAndFeed(String format) throws Exception {
    String companions = "companions: [image, licenses, package-feed]";
    JsonNode sdk = sdkOf(spec(format, "IMAGE_FSTYPES: tar.xz", AWKWARD + companions));
    DownloadedSdk download = builds.download(sdk);

    assertThat(
            Command.succeed(
                download.folder(), "sh", "-c", "tar -xOf awkward*.tar.xz ./etc/install-scripts"))
        .startsWith("preinst\npostinst\n");
    assertThat(api.build(sdk.get("buildId").asText()).at("/progress/warnings").toString())
        .contains(
            "SDK_FACTORY_BUILDS_NETWORKED_PROJECTS. These ask for one: daily-data:do_unpack\"");
    installFromFeed(format, download);
    if (format.equals(FIRST)) {
      builds.use(download);
    }
  }

  private static void installFromFeed(String format, DownloadedSdk download) throws Exception {
    String feed = download.record().get("packageFeed").asText();
    JsonNode contents = api.get(feed).expect(200);
    assertThat(contents.get("format").asText()).isEqualTo(format);
    String token = "TOKEN=" + api.as("reader", "default").token();
    if (format.equals("deb")) {
      Path script = Path.of("src/test/resources/journey/use-feed").toAbsolutePath();
      Command.succeed(download.folder(), "env", token, script, feed, "arm64", "libfarewell1");
      return;
    }
    String folders =
        contents
            .get("folders")
            .valueStream()
            .map(JsonNode::asText)
            .collect(Collectors.joining(" "));
    try (DeveloperMachine device =
        DeveloperMachine.besideTheService(builderOf(download.record()), download.folder())) {
      String install = "%s /journey/install-from-feed %s %s libfarewell1 %s";
      System.out.println(device.runAs("root", install.formatted(token, format, feed, folders)));
    }
  }

  @Order(2)
  @ParameterizedTest
  @FieldSource("FORMATS")
  void aFullEsdkAssemblesItsImageAsItIsInstalled(String format) throws Exception {
    JsonNode sdk = sdkOf(spec(format, "", AWKWARD + FULL_ESDK));

    assertThat(api.get(sdk.get("packageFeed").asText()).expect(200).get("format").asText())
        .isEqualTo(format);
    assertThat(sdk.get("files").findValuesAsText("role")).contains("image");
    if (format.equals(FIRST)) {
      builds.use(builds.download(sdk));
    }
  }

  @Order(3)
  @ParameterizedTest
  @FieldSource("FORMATS")
  void aMultilibSdkInAZipRunsProgramsOfBothSizes(String format) throws Exception {
    String multilib =
        """
        conf: |
          require conf/multilib.conf
          MULTILIBS = "multilib:lib32"
          DEFAULTTUNE:virtclass-multilib-lib32 = "armv7athf-neon"
        """;
    JsonNode sdk = sdkOf(spec(format, "SDK_ARCHIVE_TYPE: zip", multilib));

    assertThat(sdk.at("/tests/checks"))
        .filteredOn(check -> check.get("name").asText().equals("run"))
        .extracting(check -> check.get("result").asText())
        .containsExactly("passed", "passed");
    if (format.equals(FIRST)) {
      System.out.println(Deliveries.compare(api, sdk, builds.download(sdk)));
    }
  }

  @Test
  void whatCannotEndWellIsRefusedAtTheStart() {
    assertRefusedBefore("fetching", spec(FIRST, "SDK_ARCHIVE_TYPE: 7zip", ""), "SDK_ARCHIVE_TYPE");
    String uninative =
        """
        conf: |
          require conf/distro/include/yocto-uninative.inc
          INHERIT += "uninative"
          UNINATIVE_URL = "http://127.0.0.1:%d/"
          MIRRORS:forcevariable = ""
        """;
    assertRefusedBefore(
        "building",
        spec(FIRST, "", uninative.formatted(repositories.port())),
        "Cannot fetch uninative");
  }

  @Test
  void zstdIsUsedOnlyWhereTheReleaseHasIt() {
    String spec = spec(FIRST, "SDK_ARCHIVE_TYPE: tar.zst", "kind: toolchain");
    if (RELEASE.equals("scarthgap")) {
      assertRefusedBefore("fetching", spec, "SDK_ARCHIVE_TYPE cannot be tar.zst");
    } else {
      sdkOf(spec);
    }
  }

  @Test
  void anEsdkAndItsBuildtoolsCanBeZips() {
    JsonNode sdk = sdkOf(spec(FIRST, "SDK_ARCHIVE_TYPE: zip", "kind: extensible"));

    assertThat(sdk.at("/tests/checks").findValuesAsText("name")).contains("devtool");
  }

  @Test
  void aMinimalEsdkWithoutBuildtoolsGetsItsPackageDataAndAnUpdateFeed() {
    String minimal = "kind: extensible\nextensible: {type: minimal, includePkgdata: true}";
    String spec = spec(FIRST, "SDK_INCLUDE_BUILDTOOLS: 0", minimal);
    api.put("channels/minimal", "spec:\n" + spec.indent(2));

    api.awaitSdk(api.post("channels/minimal/trigger", "").json().get("id").asText());
    await()
        .atMost(Duration.ofMinutes(2))
        .until(() -> api.get("channels/minimal/feed/conf/sdk-conf-manifest").status() == 200);
  }

  @Test
  void aChangeThatGivesTheSameOutputBuildsNoDependent() {
    sdkOf(spec(FIRST, "", ""));

    JsonNode sdk = sdkOf(spec(FIRST, "", "conf: |\n  CPPFLAGS:append:pn-glibc = \" -DUNUSED\""));

    assertThat(tasksRunFor(sdk)).contains("glibc:do_install").doesNotContain("greeting:do_compile");
  }

  @Test
  void anAddedLayersFloatingRecipeIsPinnedAndTheSdkIsBuiltAgainAlike() throws Exception {
    GitRepository layer = GitRepository.create(folder, folder.resolve("www"), "meta-floating");
    String address = "127.0.0.1:%d/meta-floating.git".formatted(repositories.port());
    String commit =
        layer.commit(
            "conf/layer.conf",
            "BBFILES += \"${LAYERDIR}/*.bb\"\n",
            "floating_1.bb",
            """
            LICENSE = "CLOSED"
            SRC_URI = "git://%s;protocol=http;branch=main"
            SRCREV = "${AUTOREV}"
            PV .= "+git"
            ALLOW_EMPTY:${PN} = "1"
            inherit allarch
            """
                .formatted(address));
    String fields =
        "layers: [{url: 'http://%s', ref: main}]\npackages: {target: floating}\ncompanions: sources";

    JsonNode sdk = sdkOf(spec(FIRST, "", fields.formatted(address)));
    String again = "sdks/" + sdk.get("id").asText() + "/reproduce";
    JsonNode rebuild = api.awaitEnd(api.post(again, "").expect(202).get("id").asText());

    assertThat(sdk.at("/lock/revisions").findValuesAsText("commit")).containsExactly(commit);
    assertThat(sdk.get("files").findValuesAsText("role")).contains("sources");
    assertThat(rebuild.at("/reproduction/verdict").asText())
        .as(rebuild.toString())
        .isIn("identical", "same-files");
  }

  @Test
  void aMirrorServesANewProjectAndOneThatHasBuiltWithoutIt() throws Exception {
    DownloadedSdk layers = builds.download(sdkOf(spec(FIRST, "", AWKWARD + FULL_ESDK)));
    String mirror =
        """
        conf: |
          SSTATE_MIRRORS = "file://.* http://127.0.0.1:%d/PATH;downloadfilename=PATH"
          BB_HASHSERVE_UPSTREAM = "ws://127.0.0.1:%d"
        """
            .formatted(mirrorPort, hashPort);
    String tried = "project: tried-" + mirrorPort + "\n";
    cancelOnceFetched(spec(FIRST, "", tried));

    try (DeveloperMachine site =
        DeveloperMachine.besideTheService(builderOf(layers.record()), layers.folder())) {
      site.run(
          "/journey/serve-mirror /downloads/%s %s %d %d"
              .formatted(layers.installerName(), FIRST, mirrorPort, hashPort));
      for (String project : List.of(tried, "project: new-" + mirrorPort + "\n")) {
        assertThat(tasksRunFor(sdkOf(spec(FIRST, "", project + "image: awkward-image\n" + mirror))))
            .as(project)
            .contains("awkward-image:do_populate_sdk")
            .doesNotContain("glibc:do_install", "gcc-cross-canadian-aarch64:do_install");
      }
    }
  }

  private static void cancelOnceFetched(String spec) {
    String id = api.submit(spec);
    await()
        .atMost(Duration.ofMinutes(10))
        .until(() -> api.build(id).get("state").asText().equals("building"));
    api.post("builds/" + id + "/cancel", "");
    api.awaitEnd(id);
  }
}
