package io.sdkfactory.http.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.quarkus.test.junit.QuarkusTest;
import io.sdkfactory.core.wire.Providers;
import io.sdkfactory.core.wire.SdkPackage;
import io.sdkfactory.core.wire.Side;
import io.sdkfactory.engine.Progress;
import io.sdkfactory.platform.DataFolder;
import io.sdkfactory.platform.access.Sessions;
import io.sdkfactory.task.BuildState;
import io.sdkfactory.task.FakeWorker;
import io.sdkfactory.task.TaskKind;
import io.sdkfactory.testing.Api;
import io.sdkfactory.testing.Browser;
import io.sdkfactory.testing.Shelf;
import jakarta.inject.Inject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openqa.selenium.Cookie;

/** The console in a real browser. */
@QuarkusTest
class ConsoleTest {
  private static final String HOSTILE = "<img src=x onerror=alert(1)>\"'{#if}&amp;";
  private static final SdkPackage COMPILER =
      new SdkPackage(
          Side.HOST, "gcc-cross-canadian-aarch64", "any", "13", null, List.of(), null, false, null);

  private static Browser browser;
  private static Path downloads;

  @Inject Shelf shelf;
  @Inject FakeWorker worker;
  @Inject DataFolder data;

  private final String project = Shelf.newProject();
  private final String spec = "{distro: poky, project: " + project + "}";
  private Api admin;

  @BeforeEach
  void signInAsTheAdminOfANewProject() throws IOException {
    admin = shelf.api().as("admin", project);
    if (browser == null) {
      downloads = data.folder("downloads");
      browser = new Browser(admin.root(), downloads, true);
    }
    worker.emptyTheQueue();
    browser.signIn(admin.token());
  }

  @AfterEach
  void thePolicyBlockedNothingOfOurOwn() {
    assertThat(browser.complaints()).isEmpty();
    browser.resize(1280, "light").forgetCookies();
  }

  @AfterAll
  static void closeTheBrowser() {
    browser.close();
  }

  private static SdkPackage target(String name, String version, String... depends) {
    return new SdkPackage(
        Side.TARGET, name, "any", version, "MIT", List.of(depends), null, false, null);
  }

  @Test
  void aRequestIsFollowedLiveToItsDownload() throws Exception {
    browser.awaitText("No SDK");
    browser
        .open("/request")
        .press("poky-scarthgap")
        .type("machine", "no such/machine")
        .press("Request");
    assertThat(browser.find("[name=machine]").getDomAttribute("aria-invalid")).isEqualTo("true");
    assertThat(browser.find("#about-machine").getText()).isNotBlank();

    browser.type("machine", "qemuarm").type("packages.target", "zlib-dev");
    browser.awaitText("machine: qemuarm", "- zlib-dev", "curl");
    browser.press("Request").awaitText("number 1 in the queue");

    String id = browser.address().replace("/builds/", "");
    FakeWorker.Work work = worker.resolve(1);
    work.report(BuildState.BUILDING, new Progress(12, 40, new Progress.SstateUse(10, 7, 70)));
    worker.log(id, "NOTE: " + HOSTILE);
    browser.awaitText("Task 12 of 40", "70%", HOSTILE);

    work.finish(true);
    browser.awaitText("Open the SDK");
    browser.press("Open the SDK").click("Download");
    await()
        .untilAsserted(() -> assertThat(downloads.resolve("sdk.sh")).hasContent(Shelf.INSTALLER));
  }

  @Test
  void aBuildIsCancelledAndRetried() {
    String id = admin.submit(spec);

    browser.open("/builds/" + id).press("Cancel").awaitText("cancelled");
    browser.press("Retry");

    assertThat(admin.get(browser.address().substring(1)).json().get("retryOf").asText())
        .isEqualTo(id);
  }

  @Test
  void aWaivedFailureStandsWhereverPassedDoes() throws IOException {
    String id = shelf.publish(spec.replace("}", ", tests: {waive: meson}}"), true);

    browser.open("/sdks?project=" + project).awaitText("passed with meson waived");
    browser.open("/sdks/" + id).awaitText("passed with meson waived", "It failed its meson check");
  }

  @Test
  void aSecondBuildSaysHowLongItHasLeft() throws IOException {
    admin.submit(spec);
    FakeWorker.Work first = worker.resolve(1);
    first.report(BuildState.BUILDING, Progress.NONE);
    first.report(BuildState.TESTING, Progress.NONE);
    first.finish(true);

    String id = admin.submit(spec);
    FakeWorker.Work second = worker.resolve(2);
    second.report(BuildState.TESTING, Progress.NONE);
    browser.open("/builds/" + id).awaitText("About 1 min left");
    assertThat(admin.build(id).at("/progress/secondsLeft").isNumber()).isTrue();

    second.finish(true);
    assertThat(admin.build(id).at("/progress/secondsLeft").isNumber()).isFalse();
  }

  @Test
  void aLibraryIsFoundAndAnSdkWithItRequested() throws IOException {
    String base = shelf.publish(spec, true);
    worker.emptyTheQueue();

    browser.open("/sdks/" + base).type("file", "zlib.h").press("Find").awaitText("Searching");
    Providers.Provider zlib = new Providers.Provider("zlib-dev", "/usr/include/zlib.h", false);
    worker.answer(TaskKind.FIND_PROVIDERS, new Providers(List.of(zlib), false, false));
    browser.awaitText("/usr/include/zlib.h");
    browser.press("Request an SDK with it").awaitText(base.substring(0, 8) + " + zlib-dev");
  }

  @Test
  void aDeviceIsRecordedAndAHeldChannelOverridden() throws IOException {
    browser
        .open("/devices")
        .type("name", "board")
        .type("project", project)
        .type("packages", "what is this?")
        .press("Record")
        .awaitText("Line 1");
    browser.type("packages", "zlib arm64 1.2").press("Record").awaitText("Not known");
    admin
        .put("channels/" + project, "{project: %s, gates: {devices: board}}".formatted(project))
        .expect(201);
    admin
        .post("channels/" + project + "/pin", "{sdkId: " + shelf.publish(spec, true) + "}")
        .expect(200);
    admin.delete("projects/" + project + "/devices/board");
    worker.runQuick(TaskKind.RUN_GATES);

    browser
        .open("/channels/" + project)
        .awaitText("The gates hold the channel", "record has been deleted", "The gates' log");
    browser
        .type("reason", HOSTILE)
        .press("Override the gates")
        .awaitText("overriding the gates: " + HOSTILE);
  }

  @Test
  void twoSdksAreCompared() throws IOException {
    String before = shelf.publish(spec, true, target("zlib", "1.2"), target("gone", "1"));
    String after = shelf.publish(spec, true, target("zlib", "1.3"), target("fresh", "2"));

    browser.open("/sdks/" + after).press("Compare");

    assertThat(browser.address()).contains("from=" + before);
    assertThat(browser.texts("main tbody tr"))
        .containsExactly("zlib target 1.2 1.3", "fresh target 2", "gone target 1");
    String more =
        shelf.publish(spec, true, target("zlib", "1.3"), target("fresh", "2"), target("more", "1"));
    assertThat(browser.open("/sdks/" + more + "/diff?from=" + after).text())
        .contains("more")
        .doesNotContain("the same packages");
  }

  @Test
  void aHostilePackageNameStaysTextAndACycleEnds() throws IOException {
    String id =
        shelf.publish(
            spec,
            true,
            target(HOSTILE, "<b>1</b>", "b"),
            target("a", "1", HOSTILE),
            target("b", "1", "a"));

    browser.open("/sdks/" + id).awaitText(HOSTILE, "<b>1</b>");
    assertThat(browser.texts("main img, main b")).isEmpty();
    browser.press("<img");

    assertThat(browser.texts("h1")).containsExactly(HOSTILE);
    assertThat(browser.texts("main tbody tr")).containsExactly("a directly", "b through a");
    assertThat(browser.texts("main img, main b")).isEmpty();
  }

  @Test
  void theTableWorksWithoutScriptsAndKeepsItsStateInTheAddress() throws IOException {
    for (String machine : List.of("alpha", "beta", "beta")) {
      shelf.publish(spec.replace("}", ", machine: " + machine + "}"), true);
    }
    try (Browser plain = new Browser(admin.root(), downloads, false)) {
      plain.signIn(admin.token()).choose("machine", "beta (2)").press("Apply");
      assertThat(plain.texts("tbody tr")).hasSize(2).allMatch(row -> row.contains("beta"));
      assertThat(browser.open(plain.address()).texts("tbody tr"))
          .isEqualTo(plain.texts("tbody tr"));

      plain.open("/sdks?sort=machine&limit=2");
      assertThat(plain.texts("tbody tr").get(0)).contains("alpha");
      assertThat(plain.press("Next page").texts("tbody tr"))
          .singleElement()
          .asString()
          .contains("beta");

      plain.open("/sdks").type("q", "nothing-like-it").press("Apply").awaitText("Nothing matches");
    }
  }

  @Test
  void aChannelIsPromotedToAndRolledBack() throws IOException {
    String first = shelf.publish(spec, true);
    String second = shelf.publish(spec, true);
    for (String name : List.of(project, project + "-next")) {
      admin.put("channels/" + name, "{project: " + project + "}").expect(201);
    }
    admin.post("channels/" + project + "/pin", "{sdkId: " + first + "}").expect(200);
    admin.post("channels/" + project + "/unpin", "").expect(200);
    admin
        .post("channels/" + project + "-next/pin", "{sdkId: " + shelf.publish(spec, true) + "}")
        .expect(200);
    browser.open("/channels/" + project);
    admin.post("channels/" + project + "-next/pin", "{sdkId: " + second + "}").expect(200);
    browser.press("Promote").awaitText("nothing was promoted");

    browser.open("/channels/" + project).press("Promote");
    assertThat(admin.get("channels/" + project).json().get("sdkId").asText()).isEqualTo(second);

    browser.press("Roll back").awaitText("pinned");
    assertThat(admin.get("channels/" + project).json().get("sdkId").asText()).isEqualTo(first);
  }

  @Test
  void aFormThatIsSentAgainActsOnce() {
    browser.open("/tokens").type("name", "once").type("projects", project).press("Make the token");

    browser.reload().awaitText("sent already");

    assertThat(admin.get("tokens").json().findValuesAsText("name")).containsOnlyOnce("once");
  }

  @Test
  void aRevokedTokenEndsItsSession() {
    browser
        .open("/tokens")
        .type("name", "colleague")
        .type("projects", project)
        .press("Make the token");
    Api colleague = admin.withToken(browser.find(".notice code").getText());
    assertThat(colleague.get("whoami").expect(200).get("name").asText()).isEqualTo("colleague");
    browser.signIn(colleague.token());
    assertThat(browser.open("/tokens").text()).contains("Not allowed");

    admin
        .get("tokens")
        .json()
        .get("items")
        .valueStream()
        .filter(token -> token.get("name").asText().equals("colleague"))
        .forEach(token -> admin.delete("tokens/" + token.get("id").asText()));

    assertThat(browser.open("/builds").address()).startsWith("/sign-in");
  }

  @Test
  void anotherProjectsPagesAreNotFound() throws IOException {
    String foreign = "{distro: poky, project: " + Shelf.newProject() + "}";
    String sdk = shelf.publish(foreign, true);
    String own = shelf.publish(spec, true);

    for (String path :
        List.of(
            "/sdks/" + sdk,
            "/sdks/" + own + "/diff?from=" + sdk,
            "/builds/" + shelf.api().submit(foreign) + "/log")) {
      assertThat(browser.open(path).texts("h1")).as(path).containsExactly("Not found");
    }
  }

  @Test
  void theSessionCookieAloneChangesNothing() {
    String id = admin.submit(spec);
    Cookie session = browser.cookie(Sessions.COOKIE);
    String[] headers = {
      "Cookie",
      session.getName() + "=" + session.getValue(),
      "Content-Type",
      "application/x-www-form-urlencoded"
    };
    Api forger = admin.withToken(null);

    assertThat(session.isHttpOnly()).isTrue();
    assertThat(forger.post("/builds/" + id + "/cancel", "csrf=guess", headers).status())
        .isEqualTo(403);
    assertThat(forger.post("builds/" + id + "/cancel", "", headers).status()).isIn(401, 403);
    assertThat(admin.build(id).get("state").asText()).isEqualTo("queued");
  }

  @Test
  void pagesRunOnlyOurScriptsAndDownloadsRunNone() throws IOException {
    Api.Answer file = admin.get("sdks/" + shelf.publish(spec, true) + "/installer");

    assertThat(file.header("Content-Disposition")).startsWith("attachment");
    assertThat(file.header("Content-Security-Policy")).contains("sandbox");
    assertThat(admin.get("/sdks").header("Content-Security-Policy"))
        .contains("default-src 'none'", "script-src 'self'")
        .doesNotContain("unsafe");
  }

  @ParameterizedTest
  @CsvSource({"1280, light", "390, dark"})
  void noPageHasAnObstacle(int width, String colours) throws IOException {
    String before = shelf.publish(spec, false, target("gone", "1"));
    String id = shelf.publish(spec, true, COMPILER, target("zlib", "1.3"));
    admin.put("channels/" + project, "{project: " + project + "}").expect(201);
    admin.post("channels/" + project + "/pin", "{sdkId: " + id + "}").expect(200);
    String build = admin.submit(spec);
    browser.resize(width, colours);

    admin.put("projects/" + project + "/devices/board", "zlib arm64 1.2").expect(200);
    SoftAssertions pages = new SoftAssertions();
    for (String path :
        List.of(
            "/sign-in",
            "/sdks",
            "/sdks/" + id,
            "/sdks/" + id + "/diff?from=" + before,
            "/sdks/" + id + "/package?side=target&name=zlib",
            "/builds",
            "/builds/" + build,
            "/request",
            "/request?template=poky-scarthgap",
            "/channels",
            "/channels/" + project,
            "/devices",
            "/devices/" + project + "/board",
            "/tokens",
            "/keys",
            "/docs",
            "/docs/specs")) {
      pages.assertThat(browser.open(path).obstacles()).as(path).isEmpty();
    }
    pages.assertAll();
  }

  @Test
  void aRequestIsMadeByKeyboardAlone() {
    browser.open("/request").pressByKeyboard("debian-12").pressByKeyboard("Check only");

    assertThat(browser.texts("[name=kind] option")).containsExactly("standard", "toolchain");
  }

  @Test
  void theFormPointsToAnEqualSdk() throws IOException {
    String id = shelf.publish(spec, true);

    browser.open("/request?template=poky-scarthgap").awaitText("takes hours", "has an SDK already");

    assertThat(browser.find("#equal a").getDomAttribute("href")).endsWith(id);
  }

  @Test
  void aStrangerIsToldWhatThisIsAndCanReadTheManual() {
    browser.forgetCookies();

    browser.open("/").awaitText("builds SDKs", "Where a token comes from");

    browser.press("tutorial").awaitText("sdk-factory request");
  }

  @Test
  void theApiCanBeBrowsed() {
    browser.open("/docs/http-api").awaitText("Request an SDK", "/api/v1/builds");
  }

  @Test
  void theCatalogueLeadsWithWhatPeopleChooseBy() throws IOException {
    shelf.publish(spec, true, COMPILER);

    browser.open("/sdks").type("q", "aarch64 scarthgap").press("Apply");

    assertThat(browser.texts("th")).startsWith("Architecture", "Compiler", "C library", "Release");
    assertThat(browser.texts("tbody tr")).singleElement().asString().startsWith("aarch64");
  }
}
