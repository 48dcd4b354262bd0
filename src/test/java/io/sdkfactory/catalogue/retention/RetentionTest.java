package io.sdkfactory.catalogue.retention;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.test.junit.QuarkusTest;
import io.sdkfactory.catalogue.Sdk;
import io.sdkfactory.core.Digest;
import io.sdkfactory.platform.DataFolder;
import io.sdkfactory.platform.blobs.Blob;
import io.sdkfactory.platform.blobs.BlobStore;
import io.sdkfactory.platform.blobs.Blobs;
import io.sdkfactory.task.Builds;
import io.sdkfactory.task.FakeWorker;
import io.sdkfactory.testing.Api;
import io.sdkfactory.testing.Cli;
import io.sdkfactory.testing.Command;
import io.sdkfactory.testing.Shelf;
import io.sdkfactory.testing.TestSettings;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@QuarkusTest
class RetentionTest {
  @Inject Shelf shelf;
  @Inject BlobStore store;
  @Inject Blobs blobs;
  @Inject EntityManager database;
  @Inject DataFolder data;
  @Inject Builds builds;
  @Inject FakeWorker worker;
  @TempDir Path home;

  private final String project = Shelf.newProject();
  private final String spec = "{distro: poky, project: " + project + "}";
  private Api api;
  private Cli cli;

  @BeforeEach
  void connect() throws IOException {
    api = shelf.api();
    cli = Cli.of(api, home);
  }

  private Sdk publishDaysAgo(int days, String text) throws Exception {
    Sdk sdk = shelf.publishInstallable(text, "true");
    backdate("update sdk set created_at = ?1 where id = '" + sdk.id() + "'", days);
    return sdk;
  }

  private void backdate(String update, int days) {
    QuarkusTransaction.requiringNew()
        .run(
            () ->
                database
                    .createNativeQuery(update)
                    .setParameter(1, Instant.now().minus(Duration.ofDays(days)))
                    .executeUpdate());
  }

  @Test
  void onlyWhatNoRuleChannelOrHoldKeepsExpires() throws Exception {
    Sdk old = publishDaysAgo(90, spec);
    Sdk held = publishDaysAgo(80, spec);
    Sdk onChannel = publishDaysAgo(70, spec);
    Sdk newestOfItsSpec = publishDaysAgo(60, spec.replace("}", ", machine: other}"));
    Sdk young = publishDaysAgo(2, spec);
    Sdk newest = publishDaysAgo(1, spec);
    cli.succeed("project", project, "--keep-count=1", "--keep-days=30");
    cli.succeed("sdks", "hold", held.id(), "release-1.0");
    cli.succeed("channels", "set", project, "--project", project);
    cli.succeed("channels", "pin", project, onChannel.id());
    backdate("update blob_claim set claimed_at = ?1", 2);
    Blob beingPublished = blobs.put(project.getBytes(UTF_8));

    JsonNode planned = cli.expect(0, "sdks", "clean", "--dry-run", "--json").json();
    assertThat(planned.get("sdks").findValuesAsText("id")).containsExactly(old.id());
    assertThat(api.get("sdks/" + old.id() + "/installer").status()).isEqualTo(200);
    JsonNode done = api.post("retention", "").expect(200);

    assertThat(done.get("files")).isEqualTo(planned.get("files"));
    JsonNode gone = api.get("sdks/" + old.id() + "/installer").expect(410);
    assertThat(gone.get("reason").asText()).startsWith("expired");
    assertThat(gone.get("successor").asText()).isEqualTo(newest.id());
    assertThat(store.has(old.installer().content())).isFalse();
    assertThat(store.has(beingPublished)).isTrue();
    api.get("sdks/" + old.id() + "/diff/" + newest.id()).expect(200);
    for (Sdk kept : List.of(held, onChannel, newestOfItsSpec, young, newest)) {
      cli.succeed(
          "download",
          kept.id(),
          "--all",
          "--key",
          kept.keyFingerprint(),
          "--dir",
          home.resolve(kept.id()));
    }
  }

  @Test
  void aFileThatThisInstallationNeverRecordedStays() throws Exception {
    Blob foreign = new Blob(Digest.of(project), project.length());
    store.put(foreign, Files.writeString(home.resolve("foreign"), project));

    api.post("retention", "").expect(200);

    assertThat(store.has(foreign)).isTrue();
  }

  @Test
  void aWithdrawnSdkSaysWhyAndIsNeverAnAnswerAgain() throws Exception {
    String good = shelf.publish(spec, true);
    String bad = shelf.publish(spec, true);
    cli.succeed("sdks", "hold", bad, "audit");
    assertThat(cli.expect(1, "sdks", "withdraw", bad, "--reason=miscompiles").err())
        .contains("the hold audit");
    cli.succeed("sdks", "release", bad, "audit");
    cli.expect(2, "sdks", "withdraw", bad, "--reason=miscompiles", "--successor", bad);

    cli.succeed("sdks", "withdraw", bad, "--reason=miscompiles");

    assertThat(cli.expect(5, "install", bad).err())
        .contains("withdrawn: miscompiles", "successor is " + good);
    assertThat(api.get("sdks/latest?distro=poky&project=" + project).json().get("id").asText())
        .isEqualTo(good);
    assertThat(api.get("sdks?project=" + project).json().findValuesAsText("id"))
        .containsExactly(good);
    cli.expect(5, "sdks", "hold", bad, "late");
    assertThat(cli.succeed("audit", "--subject", bad)).contains("sdk.withdrawn", "miscompiles");
  }

  @Test
  void cachesLoseWholeOldEntriesButNotWhileTheirProjectBuilds() throws Exception {
    Path caches = data.folder("caches/" + project);
    Command.succeed(
        caches,
        "bash",
        "-ec",
        """
        mkdir -p sstate/ab downloads/git2/{old,mixed} git/{old,mixed} parse debs && ln -s .. sstate/link
        touch -d 2020-01-01 sstate/ab/old downloads/old.tar downloads/git2/{old,mixed}/pack debs/old.deb
        touch -d 2020-01-01 git/{old,mixed}/pack parse/old
        touch sstate/ab/new downloads/git2/mixed/HEAD git/mixed/lock
        """);
    CacheTrimmer trimmer =
        new CacheTrimmer(
            data, builds, TestSettings.with("retention.cache-days=30"), Clock.systemUTC());
    worker.emptyTheQueue();
    api.submit(spec);
    FakeWorker.Work running = worker.resolve(1);

    assertThat(trimmer.trim(false).busy()).contains(project);
    running.finish(true);
    assertThat(trimmer.trim(true).trimmed().count()).isEqualTo(5);
    Path trash = data.jobsFolder("trash");
    Files.createFile(trash.resolve("left by a crash"));
    assertThat(trimmer.trim(false).trimmed().count()).isEqualTo(5);

    assertThat(trash).isEmptyDirectory();
    assertThat(trash.startsWith(data.jobsFolder("work"))).as("in the workspaces' folder").isFalse();
    assertThat(Command.succeed(caches, "find", "-type", "f").lines())
        .containsExactlyInAnyOrder(
            "./sstate/ab/new",
            "./downloads/git2/mixed/HEAD",
            "./downloads/git2/mixed/pack",
            "./git/mixed/lock",
            "./git/mixed/pack",
            "./debs/old.deb");
  }
}
