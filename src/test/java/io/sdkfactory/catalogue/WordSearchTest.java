package io.sdkfactory.catalogue;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.test.junit.QuarkusTest;
import io.sdkfactory.core.wire.SdkPackage;
import io.sdkfactory.core.wire.Side;
import io.sdkfactory.testing.Api;
import io.sdkfactory.testing.Shelf;
import jakarta.inject.Inject;
import java.io.IOException;
import java.sql.Connection;
import java.util.List;
import java.util.Map;
import javax.sql.DataSource;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@QuarkusTest
class WordSearchTest {
  @Inject Shelf shelf;
  @Inject SdkRows rows;
  @Inject DataSource database;

  private final String project = Shelf.newProject();
  private Api reader;
  private String arm;
  private String intel;

  @BeforeEach
  void publishTwo() throws IOException {
    reader = shelf.api().as("reader", project);
    arm = publish("poky-scarthgap", "gcc-cross-canadian-aarch64", "libc6-dev", "poky");
    intel = publish("poky-wrynose", "gcc-cross-canadian-x86-64", "libc6-dev", "zlib-dev");
  }

  private String publish(String template, String... packages) throws IOException {
    return shelf.publish(
        "{template: %s, project: %s}".formatted(template, project),
        true,
        List.of(packages).stream()
            .map(
                name ->
                    new SdkPackage(Side.HOST, name, "any", "1", null, List.of(), null, false, null))
            .toArray(SdkPackage[]::new));
  }

  private List<String> found(String words) {
    return reader
        .get("sdks?q=" + words.replace(" ", "+"))
        .expect(200)
        .get("items")
        .valueStream()
        .map(sdk -> sdk.get("id").asText())
        .toList();
  }

  @Test
  void wordsMatchTraitsIdsAndPackageNames() {
    Map.<String, List<String>>of(
            "AARCH64",
            List.of(arm),
            "wrynose",
            List.of(intel),
            "libc6-dev",
            List.of(intel, arm),
            "libc6-dev zlib-dev",
            List.of(intel),
            "zlib-dev aarch64",
            List.of(),
            "poky",
            List.of(intel, arm),
            "libc6-de",
            List.of(intel, arm),
            arm.substring(0, 13),
            List.of(arm),
            "aarch64 wrynose",
            List.of())
        .forEach((words, ids) -> assertThat(found(words)).as(words).isEqualTo(ids));
    assertThat(reader.get("sdks/facets?q=zlib-dev").json().at("/template/0/value").asText())
        .isEqualTo("poky-wrynose");
  }

  @Test
  void anEarlierReleasesSdksGetTheirTraits() throws Exception {
    QuarkusTransaction.requiringNew()
        .run(
            () ->
                rows.update("searchText = null, architecture = null where project = ?1", project));

    try (Connection connection = database.getConnection()) {
      new V18__SearchTexts().fill(connection);
    }

    assertThat(found("aarch64")).containsExactly(arm);
    assertThat(reader.get("sdks/" + intel).json().get("architecture").asText()).isEqualTo("x86_64");
  }

  @Test
  void theStartOfAnIdIsEnoughUnlessTwoOfTheCallersShareIt() throws IOException {
    assertThat(reader.get("sdks/" + arm.substring(0, 8)).expect(200).get("id").asText())
        .isEqualTo(arm);
    assertThat(
            shelf
                .api()
                .as("reader", Shelf.newProject())
                .get("sdks/" + arm.substring(0, 8))
                .status())
        .isEqualTo(404);

    String twin;
    do {
      twin = publish("poky-scarthgap");
    } while (twin.charAt(0) != arm.charAt(0));

    assertThat(reader.get("sdks/" + arm.charAt(0)).expect(409).get("detail").asText())
        .contains(arm, twin);
  }

  @Test
  void aMultilibSdkIsOfItsWiderArchitecture() throws IOException {
    String id = publish("poky-scarthgap", "gcc-cross-canadian-i686", "gcc-cross-canadian-x86-64");

    assertThat(reader.get("sdks/" + id).json().get("architecture").asText()).isEqualTo("x86_64");
  }

  @Test
  void anIdsStartReachesWhatBelongsToIt() throws IOException {
    Api admin = shelf.api();
    String build = admin.submit("{distro: poky, project: " + project + "}").substring(0, 8);

    assertThat(admin.put("sdks/" + arm.substring(0, 8) + "/holds/release", "").text())
        .contains("release");
    admin.post("builds/" + build + "/cancel", "").expect(200);
    assertThat(admin.follow(build)).containsExactly("cancelled");
  }
}
