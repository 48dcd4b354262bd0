package io.sdkfactory.http.api;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.test.junit.QuarkusTest;
import io.sdkfactory.core.Digest;
import io.sdkfactory.core.wire.SdkPackage;
import io.sdkfactory.core.wire.Side;
import io.sdkfactory.platform.DataFolder;
import io.sdkfactory.testing.Api;
import io.sdkfactory.testing.Shelf;
import jakarta.inject.Inject;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@QuarkusTest
class SdksResourceTest {
  @Inject Shelf shelf;
  @Inject DataFolder data;
  private final String project = Shelf.newProject();
  private Api api;

  @BeforeEach
  void connect() throws IOException {
    api = shelf.api();
  }

  private String publish(String fields, SdkPackage... packages) throws IOException {
    return shelf.publish(
        "{distro: poky, project: " + project + ", " + fields + "}", true, packages);
  }

  private List<String> walk(String path, String field) {
    List<String> values = new ArrayList<>();
    for (JsonNode page = api.get(path).json();
        ;
        page = api.get(path + "&cursor=" + page.get("next").asText()).json()) {
      page.get("items").forEach(item -> values.add(item.get(field).asText()));
      if (page.get("next").isNull()) {
        return values;
      }
    }
  }

  private List<String> ids(String query) {
    return walk("sdks?limit=2&project=" + project + "&" + query, "id");
  }

  @Test
  void filtersSortsAndPages() throws IOException {
    String arm =
        publish(
            "machine: qemuarm",
            new SdkPackage(
                Side.TARGET, "libz-dev", "arm", "1.3", null, List.of(), null, false, null));
    String riscv = publish("machine: qemuriscv64, kind: toolchain");
    String pi = publish("machine: raspberrypi4, image: kiosk_ui");
    String armAgain = publish("machine: qemuarm");

    assertThat(ids("")).containsExactly(armAgain, pi, riscv, arm);
    assertThat(ids("sort=createdAt")).containsExactly(arm, riscv, pi, armAgain);
    assertThat(ids("sort=-machine")).containsExactly(pi, riscv, armAgain, arm);
    assertThat(ids("sort=installedSize")).containsExactly(arm, riscv, pi, armAgain);
    assertThat(ids("sort=image")).startsWith(riscv).endsWith(pi).hasSize(4);
    assertThat(ids("machine=qemuarm")).containsExactly(armAgain, arm);
    assertThat(ids("kind=Toolchain")).containsExactly(riscv);
    assertThat(ids("package=libz-dev")).containsExactly(arm);
    assertThat(ids("q=BERRY+k_ui")).containsExactly(pi);
    assertThat(ids("q=%25")).isEmpty();
    assertThat(ids("specDigest=" + api.get("sdks/" + arm).json().get("specDigest").asText()))
        .containsExactly(armAgain, arm);
  }

  @Test
  void pagesThroughAPackagesOrASpecsSdksInAnyOrder() throws IOException {
    SdkPackage onHost =
        new SdkPackage(Side.HOST, "libc6", "x86_64", "1", null, List.of(), null, false, null);
    SdkPackage onTarget =
        new SdkPackage(Side.TARGET, "libc6", "arm", "1", null, List.of(), null, false, null);
    String first = publish("machine: qemuarm", onHost, onTarget);
    String second = publish("machine: qemumips", onHost, onTarget);
    String without = publish("machine: qemuarm");
    String third = publish("machine: qemuarm", onTarget);
    String spec = "specDigest=" + api.get("sdks/" + first).json().get("specDigest").asText();

    assertThat(ids("package=libc6")).containsExactly(third, second, first);
    assertThat(ids("package=libc6&sort=createdAt")).containsExactly(first, second, third);
    assertThat(ids("package=libc6&sort=-machine")).startsWith(second).hasSize(3);
    assertThat(ids("package=libc6&machine=qemuarm")).containsExactly(third, first);
    assertThat(ids("package=libc6&" + spec)).containsExactly(third, first);
    assertThat(ids(spec + "&sort=createdAt")).containsExactly(first, without, third);
    assertThat(ids(spec + "&sort=image")).containsExactlyInAnyOrder(first, without, third);
    assertThat(ids("machine=qemuarm&sort=createdAt")).containsExactly(first, without, third);
  }

  @Test
  void eachFacetIsCountedWithoutItsOwnFilter() throws IOException {
    SdkPackage zlib =
        new SdkPackage(Side.TARGET, "libz1", "arm", "1", null, List.of(), null, false, null);
    publish("machine: qemuarm", zlib);
    publish("machine: qemumips");
    publish("machine: qemumips", zlib);
    publish("machine: qemumips, kind: toolchain");
    String facets = "sdks/facets?project=" + project;

    JsonNode filtered = api.get(facets + "&machine=qemumips&kind=standard").json();

    assertThat(filtered.get("machine").findValuesAsText("value"))
        .containsExactly("qemumips", "qemuarm");
    assertThat(filtered.get("machine").findValuesAsText("count")).containsExactly("2", "1");
    assertThat(filtered.get("kind").findValuesAsText("value"))
        .containsExactly("standard", "toolchain");
    assertThat(filtered.get("host").findValuesAsText("count")).containsExactly("2");
    assertThat(api.get(facets).json().get("image").findValuesAsText("count")).containsExactly("3");
    assertThat(api.get(facets + "&package=libz1").json().get("machine").findValuesAsText("count"))
        .containsExactly("1", "1");
  }

  @ParameterizedTest
  @CsvSource({
    "sort=colour,sort",
    "limit=0,limit",
    "limit=many,limit",
    "cursor=x,cursor",
    "kind=big,kind",
    "specDigest=1,specDigest",
    "machin=x,machin"
  })
  void namesABadParameter(String query, String field) {
    Api.Answer answer = api.get("sdks?" + query);

    assertThat(answer.status()).isEqualTo(400);
    assertThat(answer.json().findValuesAsText("field")).containsExactly(field);
  }

  @Test
  void latestIsNeitherAnExperimentNorUntested() throws IOException {
    publish("machine: qemuarm");
    String plain = publish("machine: qemuarm");
    publish("machine: qemuarm, packages: {target: [experiment]}");
    String untested =
        shelf.publish("{distro: poky, machine: qemuarm, project: " + project + "}", false);
    String latest = "sdks/latest?distro=poky&machine=qemuarm&project=" + project;

    assertThat(api.get(latest).json().get("id").asText()).isEqualTo(plain);
    assertThat(api.get(latest + "&untested=true").json().get("id").asText()).isEqualTo(untested);
    assertThat(api.get(latest + "&kind=toolchain").status()).isEqualTo(404);
    assertThat(api.get("sdks/latest?machine=qemuarm").status()).isEqualTo(400);
  }

  @Test
  void listsPackagesByName() throws IOException {
    String packages =
        "sdks/"
            + publish(
                "",
                new SdkPackage(
                    Side.TARGET, "libz1", "arm", "1", null, List.of(), null, false, null),
                new SdkPackage(Side.HOST, "gcc", "x86_64", "2", null, List.of(), null, false, null),
                new SdkPackage(
                    Side.TARGET, "libc6", "arm", "3", null, List.of(), null, false, null))
            + "/packages?limit=1";

    assertThat(walk(packages, "name")).containsExactly("gcc", "libc6", "libz1");
    assertThat(walk(packages + "&side=host", "version")).containsExactly("2");
    assertThat(walk(packages + "&q=LIBZ", "name")).containsExactly("libz1");
  }

  @Test
  void everyFileAndSignatureIsAtItsUrl() throws IOException {
    JsonNode files = api.get("sdks/" + publish("")).json().get("files");

    assertThat(files)
        .hasSize(3)
        .allSatisfy(
            file -> {
              assertThat(Digest.of(api.get(file.get("url").asText()).text()).hex())
                  .isEqualTo(file.get("sha256").asText());
              assertThat(api.get(file.get("signatureUrl").asText()).status()).isEqualTo(200);
              assertThat(file.get("signatureUrl").asText()).doesNotContain("/environment-setup-");
            });
  }

  @ParameterizedTest
  @CsvSource({
    "bytes=2-4,    206, 234,              bytes 2-4/16",
    "bytes=14-,    206, ef,               bytes 14-15/16",
    "bytes=-3,     206, def,              bytes 13-15/16",
    "bytes=15-99,  206, f,                bytes 15-15/16",
    "bytes=-99,    206, 0123456789abcdef, bytes 0-15/16",
    "bytes=16-,    416, ,                 bytes */16",
    "bytes=4-2,    200, 0123456789abcdef,",
    "'bytes=0-1,4-5', 200, 0123456789abcdef,",
  })
  void servesRanges(String range, int status, String body, String contentRange) throws IOException {
    Api.Answer answer = api.get("sdks/" + publish("") + "/installer", "Range", range);

    assertThat(answer.status()).isEqualTo(status);
    assertThat(answer.header("Content-Range")).isEqualTo(contentRange);
    assertThat(answer.text()).matches(body == null ? ".*range-not-satisfiable.*" : body);
  }

  @Test
  void headAndEntityTagsSaveADownload() throws IOException {
    String installer = "sdks/" + publish("") + "/installer";

    Api.Answer head = api.send("HEAD", installer, HttpRequest.BodyPublishers.noBody());

    assertThat(head.header("Content-Length")).isEqualTo("16");
    assertThat(head.header("Content-Disposition")).isEqualTo("attachment; filename=\"sdk.sh\"");
    assertThat(head.header("ETag")).isEqualTo("\"" + Digest.of(Shelf.INSTALLER) + "\"");
    assertThat(api.get(installer, "If-None-Match", head.header("ETag")).status()).isEqualTo(304);
    assertThat(api.get(installer, "Range", "bytes=15-", "If-Range", head.header("ETag")).text())
        .isEqualTo("f");
    assertThat(api.get(installer, "Range", "bytes=15-", "If-Range", "\"older\"").text())
        .isEqualTo(Shelf.INSTALLER);
  }

  @Test
  void theSstateMirrorServesObjectsAndFollowsNoLink() throws IOException {
    Path cache = data.folder("caches/" + project + "/sstate/ab");
    Files.writeString(cache.resolve("sstate:zlib::1.tar.zst"), "object");
    Files.createSymbolicLink(cache.resolve("link"), data.file("admin.token"));
    String mirror = "projects/" + project + "/sstate/ab/";

    assertThat(api.get(mirror + "sstate%3Azlib%3A%3A1.tar.zst").text()).isEqualTo("object");
    assertThat(
            api.send(
                    "HEAD",
                    mirror + "sstate%3Azlib%3A%3A1.tar.zst",
                    HttpRequest.BodyPublishers.noBody())
                .header("Content-Length"))
        .isEqualTo("6");
    for (String path : List.of("link", "absent", "..%2F..%2F..%2F..%2Fadmin.token")) {
      assertThat(api.get(mirror + path).status()).as(path).isEqualTo(404);
    }
  }
}
