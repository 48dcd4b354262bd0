package io.sdkfactory.catalogue.artifact.debug;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.test.junit.QuarkusTest;
import io.sdkfactory.catalogue.Catalogue;
import io.sdkfactory.catalogue.Sdk;
import io.sdkfactory.catalogue.artifact.ArtifactKind;
import io.sdkfactory.catalogue.artifact.Artifacts;
import io.sdkfactory.engine.Caches;
import io.sdkfactory.platform.blobs.Blobs;
import io.sdkfactory.task.FakeWorker;
import io.sdkfactory.task.TaskKind;
import io.sdkfactory.testing.Api;
import io.sdkfactory.testing.Cli;
import io.sdkfactory.testing.Command;
import io.sdkfactory.testing.Shelf;
import io.sdkfactory.testing.Specs;
import jakarta.inject.Inject;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@QuarkusTest
class DebugFilesTest {
  private static final String SOURCE = "/usr/src/debug/a/1.0/a.c";

  @Inject Shelf shelf;
  @Inject Catalogue catalogue;
  @Inject Artifacts artifacts;
  @Inject Blobs blobs;
  @Inject FakeWorker worker;

  private final String project = Shelf.newProject();
  private final String buildId = UUID.randomUUID().toString().replace("-", "");
  private final String route = "projects/" + project + "/debuginfod/buildid/" + buildId;
  private Path folder;
  private Api api;

  @BeforeEach
  void start() throws Exception {
    folder = Files.createTempDirectory(Path.of("target").toAbsolutePath(), "debug");
    api = shelf.api();
  }

  /** A library that crashes, in three packages as BitBake splits it, each packed in another way. */
  private Sdk publish(String comment, Caches.Tier tier) throws Exception {
    Command.succeed(
        folder,
        "bash",
        "-ec",
        """
        rm -rf a dbg src out; mkdir -p a/usr/lib dbg/usr/lib/.debug src/usr/src/debug/a/1.0 out
        printf 'int crash(int *p) {\\n  return *p; /* %s */\\n}\\n' "$0" | tee a.c >src/usr/src/debug/a/1.0/a.c
        gcc -g -shared -fPIC a.c -o liba.so.1.0 -Wl,-soname,liba.so.1,--build-id=0x$1 \\
          -ffile-prefix-map=$PWD=/usr/src/debug/a/1.0
        objcopy --only-keep-debug liba.so.1.0 dbg/usr/lib/.debug/liba.so.1.0
        strip liba.so.1.0 -o a/usr/lib/liba.so.1.0
        for one in a:xz dbg:zstd src:none; do
          mkdir -m 755 ${one%:*}/DEBIAN
          printf 'Package: a\\nVersion: 1\\nArchitecture: all\\n' >${one%:*}/DEBIAN/control
          dpkg-deb -Z${one#*:} -b ${one%:*} out/${one%:*}.deb
        done
        echo junk >out/damaged.deb
        tar --zstd -cf packages -C out .
        """,
        comment,
        buildId);
    Sdk sdk =
        shelf.make(Specs.of("{distro: poky, project: " + project + "}"), true).withCaches(tier);
    QuarkusTransaction.requiringNew().run(() -> catalogue.publish(sdk, List.of()));
    artifacts.add(
        ArtifactKind.DEBUG,
        sdk.id(),
        Map.of(DebugFiles.UNREAD, blobs.put(folder.resolve("packages"))));
    Files.delete(folder.resolve("packages"));
    worker.run(TaskKind.KEEP_DEBUG_FILES, sdk);
    return sdk;
  }

  @Test
  void sourcesNeedATokenAndATrustedBuildWinsAClash() throws Exception {
    publish("forged", Caches.Tier.PROJECT);
    assertThat(api.get(route + "/source" + SOURCE).text()).contains("forged");
    publish("real", Caches.Tier.TRUSTED);
    assertThat(api.download(route + "/debuginfo", folder))
        .hasSameBinaryContentAs(folder.resolve("dbg/usr/lib/.debug/liba.so.1.0"));
    publish("forged again", Caches.Tier.PROJECT);
    assertThat(api.get(route + "/source" + SOURCE).text()).contains("real");
    api.get(route + "/source/etc/passwd").expect(404);

    Api nobody = api.withToken(null);
    nobody.get(route + "/executable").expect(401);
    Api stranger = api.as("reader", Shelf.newProject());
    stranger.get(route + "/executable").expect(403);
    assertThat(stranger.get("fits?buildIds=" + buildId).expect(200).path("items")).isEmpty();
    api.put("projects/" + project, "{\"anonymousRead\": true}").expect(200);
    try {
      assertThat(nobody.get(route + "/executable").status()).isEqualTo(200);
      nobody.get(route + "/source" + SOURCE).expect(401);
    } finally {
      api.put("projects/" + project, "{\"anonymousRead\": false}").expect(200);
    }
  }

  @Test
  void aCoreGetsTheLibrariesWhoseBuildIdsAreInItAndNoOthers() throws Exception {
    Sdk sdk = publish("the line", Caches.Tier.TRUSTED);
    Command.succeed(
        folder,
        "bash",
        "-ec",
        """
        dump() { gdb-multiarch -batch -ex run -ex "gcore $1" ./program; }
        echo 'int crash(int *); int main() { return crash(0); }' >main.c
        mkdir lib; cp a/usr/lib/liba.so.1.0 lib; ln -s liba.so.1.0 lib/liba.so.1
        gcc -s main.c -o program lib/liba.so.1 -Wl,-rpath,$PWD/lib
        gcc -O1 main.c -o rebuilt lib/liba.so.1
        dump core
        gcc -shared -fPIC a.c -o lib/liba.so.1.0; dump other-core
        """);
    Cli cli = Cli.of(api.as("reader", project), folder);
    Path program = folder.resolve("program");
    Path core = folder.resolve("core");
    Path log = folder.resolve("log");

    assertThat(cli.succeed("identify", core)).contains(sdk.id(), "but not", "libc.so.6");
    assertThat(cli.succeed("identify", folder.resolve("liba.so.1.0"))).contains("this very file");
    cli.succeed(
        "debug",
        program,
        core,
        "--ex=set logging file " + log,
        "--ex=set logging redirect on",
        "--ex=set logging enabled on",
        "--ex=frame",
        "--ex=info sharedlibrary",
        "--ex=quit");

    assertThat(log)
        .content()
        .contains("crash (p=0x0) at", "a.c:2", "/* the line */")
        .containsPattern("No +/.*libc.so.6");
    assertThat(cli.expect(2, "debug", folder.resolve("rebuilt"), core).err())
        .contains("build ids differ");
    assertThat(cli.expect(5, "debug", program, folder.resolve("other-core")).err())
        .contains("No SDK has any");
    Files.write(core, Arrays.copyOf(Files.readAllBytes(core), 200));
    assertThat(cli.expect(2, "identify", core).err()).contains("cut short");
  }
}
