package io.sdkfactory.channel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.test.junit.QuarkusTest;
import io.sdkfactory.core.Json;
import io.sdkfactory.core.wire.Origin;
import io.sdkfactory.core.wire.SdkPackage;
import io.sdkfactory.core.wire.Side;
import io.sdkfactory.testing.Api;
import io.sdkfactory.testing.Cli;
import io.sdkfactory.testing.Command;
import io.sdkfactory.testing.Shelf;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@QuarkusTest
class VulnerabilitiesTest {
  private static final AtomicInteger YEARS = new AtomicInteger(3000);
  private static final String HIGH = "CVSS:3.1/AV:N/AC:L/PR:N/UI:N/S:U/C:N/I:N/A:H";

  @Inject Shelf shelf;
  @Inject Alerts alerts;

  private final String project = Shelf.newProject();
  // Records are shared by all tests, so each has a year and a release of its own.
  private final int year = YEARS.incrementAndGet();
  private final String release = "Debian:" + year % 1000 + "0";
  private final String source = "source" + year;
  private Path folder;
  private Api admin;
  private Cli cli;

  @Singleton
  static class Listener {
    static final List<ChannelEvent.Vulnerable> HEARD = new CopyOnWriteArrayList<>();

    void hear(@Observes ChannelEvent.Vulnerable event) {
      HEARD.add(event);
    }
  }

  @BeforeEach
  void start() throws IOException {
    folder = Files.createTempDirectory(Path.of("target").toAbsolutePath(), "records");
    admin = shelf.api();
    cli =
        Cli.of(admin, folder)
            .with("SDK_FACTORY_KEY", admin.get("keys").json().at("/items/0/fingerprint").asText());
  }

  private String cve(int number) {
    return "CVE-%d-%04d".formatted(year, number);
  }

  private String publish(Origin origin) throws IOException {
    SdkPackage one =
        new SdkPackage(
            Side.TARGET,
            "libx" + year,
            "arm64",
            origin.version(),
            null,
            List.of(),
            null,
            false,
            origin);
    return shelf.publish("{distro: poky, project: " + project + "}", true, one);
  }

  private String debian(String version, String... fixed) throws IOException {
    return publish(
        new Origin(
            source,
            version,
            release,
            List.of(),
            List.of(fixed),
            Map.of(),
            List.of(),
            List.of("GPL-2")));
  }

  private String osv(int number, String modified, String rating, String events) {
    return """
        {"id": "DEBIAN-%s", "modified": "%s-01-01T00:00:00.5Z", "severity": [{"score": "%s"}], "affected": [
          {"package": {"ecosystem": "%s", "name": "%s"}, "ranges": [{"type": "ECOSYSTEM", "events": [%s]}]}]}
        """
        .formatted(cve(number), modified, rating, release, source, events.replace('\'', '"'));
  }

  private String cveRecord(int number, String vendor, String versions) {
    return """
        {"cveMetadata": {"cveId": "%s", "dateUpdated": "2025-01-01T00:00:00"}, "containers": {"cna": {"affected": [
          {"vendor": "%s", "product": "%s", "defaultStatus": "unaffected", "versions": [{"status": "affected", %s}]}]}}}
        """
        .formatted(
            cve(number), vendor, source.toUpperCase(Locale.ROOT), versions.replace('\'', '"'));
  }

  private void load(String... records) throws IOException {
    cli.succeed(
        "vulnerabilities",
        "import",
        Files.writeString(folder.resolve("in.json"), String.join("", records)));
  }

  private List<String> findings(String sdk) {
    return admin
        .get("sdks/" + sdk + "/vulnerabilities?all=true")
        .expect(200)
        .path("items")
        .valueStream()
        .map(one -> one.path("id").asText().substring(12) + " " + one.path("status").asText())
        .sorted()
        .toList();
  }

  @Test
  void anSdkIsJudgedByThePresentRecordsAndADamagedImportChangesNothing() throws Exception {
    String sdk = debian("1:3.0-1~deb12u2");
    assertThat(cli.expect(9, "vulnerabilities", sdk, "--fail-on", "high").out())
        .contains("not known", "No OSV records for " + release);
    admin.get("sdks/" + sdk + "/vex").expect(409);

    load(
        osv(1, "2025", HIGH, "{'fixed': '1:3.0-1~deb12u10'}, {'introduced': '0'}"),
        osv(2, "2025", HIGH, "{'introduced': '0'}, {'fixed': '1:3.0-1~deb12u2'}"),
        osv(3, "2025", "", "{'introduced': '1:3.1'}"),
        osv(4, "2025", "", "{'introduced': '0'}, {'last_affected': '1:3.0-1~deb12u2'}"));
    assertThat(findings(sdk)).containsExactly("1 open", "2 fixed", "4 open");
    assertThat(cli.expect(13, "vulnerabilities", sdk, "--fail-on", "high").out())
        .contains("1:3.0-1~deb12u10", "newest record of 2025-01-01");
    cli.succeed("vulnerabilities", sdk, "--fail-on", "critical", "--vex", folder.resolve("vex"));
    assertThat(Json.MAPPER.readTree(folder.resolve("vex").toFile()).findValuesAsText("status"))
        .containsExactly("affected", "affected", "fixed");

    String mended = osv(1, "2026", HIGH, "{'introduced': '0'}, {'fixed': '1:2'}");
    Files.writeString(folder.resolve("a.json"), mended);
    Files.writeString(folder.resolve("b.json"), mended.substring(0, 50));
    Command.succeed(folder, "zip", "all.zip", "a.json", "b.json");
    assertThat(cli.expect(2, "vulnerabilities", "import", folder.resolve("all.zip")).err())
        .contains("b.json cannot be imported");
    load(osv(2, "2024", HIGH, "{'introduced': '0'}"));
    assertThat(findings(sdk)).containsExactly("1 open", "2 fixed", "4 open");

    load(
        mended,
        "{\"dateReleased\": \"2026-01-01T00:00:00Z\", \"vulnerabilities\": [{\"cveID\": \""
            + cve(4)
            + "\"}]}");
    assertThat(cli.expect(13, "vulnerabilities", sdk, "--fail-on", "critical").out())
        .contains("unrated, exploited")
        .doesNotContain(cve(1));
    assertThat(cli.succeed("licenses", sdk)).contains("NOASSERTION", "GPL-2");
  }

  @Test
  void aRecipesOwnWordWinsAndWhatCannotBeJudgedIsUnknown() throws Exception {
    String sdk =
        publish(
            new Origin(
                source,
                "2.5.0",
                null,
                List.of("acme:" + source),
                List.of(cve(1)),
                Map.of(cve(2), "disputed"),
                List.of(),
                List.of()));
    String always = "'version': '0', 'lessThan': '*'";

    load(
        cveRecord(1, "Acme", always),
        cveRecord(2, "Acme", always),
        cveRecord(3, "The Acme Project", "'version': '2.5-rc1', 'lessThanOrEqual': '2.5'"),
        cveRecord(
            4,
            "Acme",
            "'version': '2', 'lessThan': '2.*', 'changes': [{'at': '2.4.9', 'status': 'unaffected'}]"),
        cveRecord(5, "Acme", "'version': 'prior to 2.6'"),
        cveRecord(6, "Acme", "'version': '1234567', 'lessThan': '2345678', 'versionType': 'git'"),
        cveRecord(7, "Another", always),
        cveRecord(8, "Acme", "'version': '2.10', 'lessThan': '3'"));

    assertThat(findings(sdk))
        .containsExactly(
            "1 fixed", "2 ruled-out", "3 open", "4 fixed", "5 unknown", "6 unknown", "7 unknown");
  }

  @Test
  void aChannelTellsWhatItGainsMendsAndBringsBack() throws Exception {
    String older = debian("1.1-1");
    String newer = debian("1.2-1", cve(1));
    String channel = "channels/" + project;
    admin
        .put(channel, "{spec: {distro: poky, project: %s}, triggerOnFix: true}".formatted(project))
        .expect(201);
    admin.post(channel + "/pin", "{sdkId: " + older + "}").expect(200);
    admin
        .put(
            "projects/" + project + "/devices/old",
            "libx%d arm64 1.1-1+deb%su1\n".formatted(year, release.substring(7)))
        .expect(200);
    load(osv(1, "2025", HIGH, "{'introduced': '0'}, {'fixed': '1.2-1'}"));

    alerts.look();
    alerts.look();
    assertThat(Listener.HEARD)
        .filteredOn(event -> event.channel().name().equals(project))
        .singleElement()
        .extracting(ChannelEvent.Vulnerable::cves)
        .isEqualTo(List.of(cve(1)));
    await().until(() -> admin.get(channel).json().hasNonNull("lastBuildId"));
    admin
        .post("builds/" + admin.get(channel).json().get("lastBuildId").asText() + "/cancel", "")
        .expect(200);

    admin.post(channel + "/pin", "{sdkId: " + newer + "}").expect(200);
    JsonNode found = admin.get("vulnerabilities/" + cve(1).toLowerCase(Locale.ROOT)).expect(200);
    assertThat(found.path("sdks").findValuesAsText("name")).containsExactly(older);
    assertThat(found.at("/channels/0/fixedBy").asText()).isEqualTo(newer);
    assertThat(found.path("devices").findValuesAsText("name")).containsExactly("old");
    assertThat(admin.as("reader", Shelf.newProject()).get("vulnerabilities/" + cve(1)).text())
        .doesNotContain(project, older);
    assertThat(cli.succeed("affected", cve(2))).contains("No record of " + cve(2));
    assertThat(cli.succeed("diff", older, newer)).contains("CVEs fixed", cve(1));
    assertThat(cli.succeed("list", "1.2", "--project", project))
        .contains(newer)
        .doesNotContain(older);
    assertThat(cli.succeed("list", source.substring(2)))
        .contains(older, newer, "libx" + year + " 1.1-1");

    admin.post(channel + "/rollback", "").expect(200);
    JsonNode moves = admin.get(channel + "/history").json().path("items");
    assertThat(moves.at("/0/cves/returned/0/id").asText()).isEqualTo(cve(1));
    assertThat(moves.at("/1/cves/fixed/0/id").asText()).isEqualTo(cve(1));
    assertThat(admin.get("/vulnerabilities/" + older).text()).contains(cve(1));
    assertThat(admin.get("/vulnerabilities?id=" + cve(1)).text()).contains("has it in");
  }
}
