package io.sdkfactory.journey;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.sdkfactory.core.installer.OpenedInstaller;
import io.sdkfactory.testing.Api;
import io.sdkfactory.testing.Command;
import io.sdkfactory.testing.DocExamples;
import io.sdkfactory.testing.PackagedService;
import io.sdkfactory.testing.WebhookReceiver;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The whole product on Debian's real archive: nothing here is scripted. */
@Timeout(value = 30, unit = TimeUnit.MINUTES)
class DebianSdkIT {
  private static final String SPEC = "{template: acme, packages: {target: [acme-api, zlib1g-dev]}}";

  @TempDir static Path folder;
  private static SignedAptRepository repository;
  private static PackagedService service;
  private static WebhookReceiver receiver;
  private static Api api;
  private static List<String> fifty;
  private static DownloadedSdk first;

  @BeforeAll
  @Timeout(value = 30, unit = TimeUnit.MINUTES)
  static void buildOneSdk() throws Exception {
    Path templates = Files.createDirectory(folder.resolve("templates"));
    repository = new SignedAptRepository(folder.resolve("apt"));
    for (String name : List.of("acme", "impostor")) {
      repository.exportNewKey(name, templates.resolve(name + ".asc"));
      Files.writeString(
          templates.resolve(name + ".yml"),
          "extends: debian-12\nrepositories: [{url: 'http://localhost:%d', suite: ./, key: %s.asc}]"
              .formatted(repository.port(), name));
    }
    repository.offerOnly("1.0");
    receiver = new WebhookReceiver();
    service =
        new PackagedService(folder)
            .set("SDK_FACTORY_CHANNELS_ALLOWED_WEBHOOK_URLS", receiver.url())
            .set("SDK_FACTORY_DELTAS", true)
            .set("SDK_FACTORY_TEMPLATE_DIRS", templates)
            .set("SDK_FACTORY_SANDBOX_HOST_PORTS", repository.port());
    api = service.start();
    fifty =
        Stream.generate(() -> SPEC).limit(50).toList().parallelStream().map(api::submit).toList();
    first = DownloadedSdk.fetchAndVerify(api, api.awaitSdk(fifty.get(0)), folder.resolve("first"));
  }

  @AfterAll
  static void stop() throws Exception {
    service.close();
    repository.close();
    receiver.close();
  }

  private static ObjectNode pinnedSpecOf(JsonNode sdk) {
    return sdk.get("spec").<ObjectNode>deepCopy().set("lock", sdk.get("lock").deepCopy());
  }

  /** The evidence says when it was made, and the checksums cover it. */
  private static List<String> undatedDigests(JsonNode sdk) {
    return sdk.get("files")
        .valueStream()
        .filter(file -> !file.get("role").asText().matches("sbom|checksums|provenance"))
        .map(file -> file.get("sha256").asText())
        .toList();
  }

  @Test
  void outsideToolsAcceptItsEvidence() throws Exception {
    JsonNode statement = new Evidence(first, api).check();

    JsonNode definition = statement.at("/predicate/buildDefinition");
    assertThat(definition.at("/internalParameters/network/build").asText()).isEqualTo("none");
    assertThat(definition.get("resolvedDependencies").findValuesAsText("uri"))
        .contains("pkg:deb/debian/libacme-dev@1.0");
    assertThat(first.folder().resolve("from-manifests.spdx.json"))
        .content()
        .contains("Made from the SDK's package manifests", "libacme-dev")
        .containsPattern(
            "pkg:deb/debian/libc6@[^?]+\\?arch=arm64&distro=debian-12&upstream=glibc\"")
        .contains("Its copyright file mentions: ", "built package from: glibc ");
    JsonNode licenses =
        api.get("sdks/" + first.record().get("id").asText() + "/licenses").json().get("licenses");
    assertThat(licenses.path("Zlib").valueStream().map(JsonNode::asText)).contains("zlib1g-dev");
    assertThat(licenses.path("NOASSERTION").valueStream().map(JsonNode::asText))
        .contains("libacme-dev", "libstdc++6");
  }

  @Test
  void fiftyEqualRequestsMadeOneBuild() {
    List<JsonNode> builds = fifty.stream().map(api::awaitEnd).toList();

    assertThat(builds)
        .extracting(build -> build.get("sdkId"))
        .containsOnly(first.record().get("id"));
    assertThat(builds).filteredOn(build -> !build.get("reused").asBoolean()).hasSize(1);
  }

  @Test
  void aTemplateListsWhatItOffers() {
    JsonNode template = api.get("templates/debian-13").json();

    assertThat(template.get("machines")).extracting(JsonNode::asText).contains("riscv64");
    assertThat(template.get("images")).extracting(JsonNode::asText).contains("minimal");
  }

  @Test
  void itsRecordSaysWhatWasTestedAndWhatItHolds() {
    JsonNode sdk = first.record();

    assertThat(sdk.at("/tests/checks").findValuesAsText("name"))
        .contains(
            "install",
            "packages",
            "c",
            "c++",
            "architecture",
            "run",
            "pkg-config",
            "cmake",
            "meson");
    assertThat(sdk.at("/tests/checks").findValuesAsText("result")).containsOnly("passed");
    assertThat(sdk.at("/tests/compiler").asText()).startsWith("gcc 12.");
    assertThat(sdk.get("architecture").asText()).isEqualTo("aarch64");
    assertThat(sdk.at("/tests/libc").asText()).isEqualTo("glibc 2.36");
    assertThat(sdk.get("installedSize").asLong()).isGreaterThan(100_000_000);
    assertThat(sdk.at("/lock/packages").findValuesAsText("name"))
        .contains("libacme-dev", "zlib1g-dev", "libc6");
    assertThat(api.get("sdks?package=libacme-dev").json().findValuesAsText("id"))
        .contains(sdk.get("id").asText());
  }

  @Test
  void itInstallsAndBuildsFromItsSysrootAlone() throws Exception {
    try (DeveloperMachine machine = new DeveloperMachine(first.folder(), Optional.empty())) {
      machine.run("/journey/use-sdk /downloads/" + first.installerName() + " standard");

      assertThat(machine.run("/journey/trace-sdk acme.h zlib"))
          .contains("Nothing came from outside the SDK.");
      machine.run("/journey/damage-debian-sdk");
      machine.run("/journey/tamper-with-sdk");
    }
  }

  @Test
  @Tag("slow")
  void itsInstallerStillRunsWithItsArchiveUncompressed() throws Exception {
    Path again = folder.resolve("reassembled.sh");
    try (InputStream stock = Files.newInputStream(first.folder().resolve(first.installerName()))) {
      OpenedInstaller opened = OpenedInstaller.of(stock).orElseThrow();
      try (OutputStream archive =
          OpenedInstaller.reassemble(opened.header(), Files.newOutputStream(again))) {
        opened.archive().transferTo(archive);
      }
    }

    assertThat(Command.succeed(folder, "sh", again, "-y", "-d", "reassembled"))
        .contains("Installed.");
  }

  @Test
  void theInstallerRefusesWhatItCannotDo() throws Exception {
    Path installer = first.folder().resolve(first.installerName());
    Command.succeed(folder, "sh", "-c", "head -c 1000000 " + installer + " > cut.sh");

    assertThat(Command.run(folder, "sh", "cut.sh", "-y", "-d", "refused").output())
        .contains("damaged or cut short");
    assertThat(Command.run(folder, "sh", installer, "-y", "-d", "refused/a b").output())
        .contains("can hold only");
    assertThat(Command.run(folder, "sh", installer, "-d", "refused").output())
        .contains("nothing was installed");
    assertThat(folder.resolve("refused")).doesNotExist();
  }

  @Test
  @Tag("slow")
  void aRepeatIsReusedAndTheSameLockGivesTheSameBytesAfterItsPackageIsGone() throws Exception {
    JsonNode repeat = api.awaitEnd(api.submit(SPEC));
    assertThat(repeat.get("reused").asBoolean()).isTrue();
    assertThat(repeat.get("sdkId")).isEqualTo(first.record().get("id"));

    repository.offerOnly("2.0");
    JsonNode rebuilt =
        api.awaitSdk(api.submit(pinnedSpecOf(first.record()).put("force", true).toString()));

    assertThat(rebuilt.get("id")).isNotEqualTo(first.record().get("id"));
    assertThat(rebuilt.get("lock")).isEqualTo(first.record().get("lock"));
    assertThat(undatedDigests(rebuilt)).hasSize(5).isEqualTo(undatedDigests(first.record()));
  }

  @Test
  @Tag("slow")
  void debian13sToolchainRunsOnDebian12() throws Exception {
    JsonNode sdk =
        api.awaitSdk(api.submit("{distro: debian-13, machine: riscv64, image: minimal}"));
    DownloadedSdk download = DownloadedSdk.fetchAndVerify(api, sdk, folder.resolve("trixie"));

    assertThat(sdk.at("/tests/compiler").asText()).startsWith("gcc 14.");
    assertThat(api.get("sdks/latest?distro=debian-13&machine=riscv64").json().get("id"))
        .isEqualTo(sdk.get("id"));
    try (DeveloperMachine machine = new DeveloperMachine(download.folder(), Optional.empty())) {
      machine.run("/journey/use-sdk /downloads/" + download.installerName() + " standard");
      assertThat(machine.run("/journey/trace-sdk crypt.h libcrypt"))
          .contains("Nothing came from outside the SDK.");
    }
  }

  @Test
  @Tag("slow")
  void anSdkForAnotherHostIsPublishedAsUntested() {
    JsonNode sdk = api.awaitSdk(api.submit("{distro: debian-12, machine: armhf, host: aarch64}"));
    String latest = "sdks/latest?specDigest=" + sdk.get("specDigest").asText();

    assertThat(sdk.at("/tests/status").asText()).isEqualTo("untested");
    assertThat(sdk.at("/tests/reason").asText()).contains("aarch64");
    assertThat(api.get(latest).status()).isEqualTo(404);
    assertThat(api.get(latest + "&untested=true").json().get("id")).isEqualTo(sdk.get("id"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {distro: debian-12, packages: {target: [libsll-dev]}} | unknown-package | libssl-dev
          {template: impostor} | repository-untrusted | is not signed
          {distro: debian-12, packages: {target: [libcurl4-openssl-dev, libcurl4-gnutls-dev]}} | package-conflict | Conflicts
          {distro: debian-12, lock: {packages: [{side: host, name: make, version: 0.1, sha256: HEX}]}} | lock-unsatisfiable | Version '0.1' for 'make'
          """)
  void whatCannotBeResolvedFailsBeforeAnyDownload(String spec, String code, String cause) {
    JsonNode error = api.failureOf(spec.replace("HEX", "0".repeat(64)));

    assertThat(error.get("code").asText()).as(error.toString()).isEqualTo(code);
    assertThat(error.get("message").asText()).contains(cause);
    assertThat(api.log(api.get("builds?limit=1").json().at("/items/0/id").asText()))
        .doesNotContain(" fetching\n");
  }

  @Nested
  @Tag("slow")
  class AChannel extends ChannelCycleChecks {
    AChannel() {
      super(service, api, receiver, repository, SPEC);
    }
  }

  @Nested
  @Tag("slow")
  class UnusualSdks extends HealthySdkChecks {
    @Override
    protected Path soundInstaller() {
      return first.folder().resolve(first.installerName());
    }
  }

  @Nested
  class TheDailyLoop extends DailyLoopChecks {
    TheDailyLoop() {
      super(service, api, first.record().get("id").asText());
    }
  }

  @Nested
  class EachCheck extends BrokenSdkChecks {
    @Override
    protected Path soundInstaller() {
      return first.folder().resolve(first.installerName());
    }
  }

  @Test
  @Tag("slow")
  void theStepsOnItsPageEndInARunningProgram() throws Exception {
    String id = first.record().get("id").asText();
    api.put("channels/newcomers", "{project: default}").expect(201);
    api.post("channels/newcomers/pin", "{sdkId: '%s'}".formatted(id.substring(0, 8))).expect(200);
    ShownSteps steps = new ShownSteps(api, folder);

    assertThat(steps.follow("/sdks/" + id, "curl", "")).contains("Hello from the SDK");
    assertThat(steps.follow("/channels/newcomers", "client", "")).contains("Hello from the SDK");
    assertThat(api.get("sdks?q=aarch64+gcc+12+bookworm+libc6-dev").json().findValuesAsText("id"))
        .contains(id);
  }

  @Test
  @Tag("slow")
  void theTutorialsCommandsRunOneAfterAnother() throws Exception {
    Path home = Files.createDirectory(folder.resolve("tutorial"));
    StringBuilder script = new StringBuilder("PATH=" + service.home() + "/bin:$PATH\n");
    for (String heading :
        List.of(
            "Sign in",
            "Request an SDK",
            "Install it",
            "Compile and run a program",
            "Build your own project",
            "Follow a channel",
            "Run it in a pipeline")) {
      script.append(DocExamples.of("tutorial.md").shell(heading));
    }

    String printed =
        Command.succeed(
            home,
            "env",
            "XDG_CONFIG_HOME=" + home,
            "XDG_CACHE_HOME=" + home,
            "SDK_FACTORY_URL=" + api.root(),
            "SDK_FACTORY_TOKEN=" + api.token(),
            "SDK_FACTORY_KEY=" + api.get("keys").json().at("/items/0/fingerprint").asText(),
            "bash",
            "-euc",
            script);

    assertThat(printed)
        .containsSubsequence(
            "Hello from the SDK", "Hello from my project", "Hello from my project");
  }
}
