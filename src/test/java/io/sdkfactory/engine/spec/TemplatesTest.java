package io.sdkfactory.engine.spec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sdkfactory.testing.TestSettings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TemplatesTest {
  @TempDir Path folder;

  @Test
  void theOperatorCanAddATemplateAndMakeItADistrosDefault() throws IOException {
    Files.writeString(
        folder.resolve("ours.yml"), "engine: yocto\ndefaults: {distro: poky, machine: board}");

    Templates templates =
        new Templates(TestSettings.with("template-dirs=" + folder, "default-templates=poky=ours"));

    Template ours = templates.defaultFor("poky").orElseThrow();
    assertThat(ours.name()).isEqualTo("ours");
    assertThat(ours.bundled("meta-prebuilt")).isDirectory();
    assertThat(templates.named("poky-scarthgap")).isPresent();
  }

  @Test
  void aTemplateCanExtendTheShippedOneThatItReplaces() throws IOException {
    Files.writeString(
        folder.resolve("debian-12.yml"),
        "extends: debian-12\ndefaults: {machine: armhf}\nimages: {ours: [libfoo-dev]}");

    Template replaced =
        new Templates(TestSettings.with("template-dirs=" + folder))
            .defaultFor("debian-12")
            .orElseThrow();

    assertThat(replaced.defaults().get("machine").asText()).isEqualTo("armhf");
    assertThat(replaced.definition().get("images").fieldNames())
        .toIterable()
        .contains("minimal", "ours");
  }

  @Test
  void templatesThatExtendEachOtherStopTheStart() throws IOException {
    Files.writeString(folder.resolve("a.yml"), "extends: b");
    Files.writeString(folder.resolve("b.yml"), "extends: a");

    assertThatThrownBy(() -> new Templates(TestSettings.with("template-dirs=" + folder)))
        .hasMessageContaining("extend each other");
  }

  @Test
  void aBrokenTemplateStopsTheStartAndIsNamed() throws IOException {
    Files.writeString(folder.resolve("broken.yml"), "defaults: {}");

    assertThatThrownBy(() -> new Templates(TestSettings.with("template-dirs=" + folder)))
        .hasMessageContainingAll("broken.yml", "'engine'");
  }

  @Test
  void aMistypedDefaultStopsTheStart() {
    assertThatThrownBy(() -> new Templates(TestSettings.with("default-templates=poky=poky-wrynos")))
        .hasMessageContaining("Did you mean poky-wrynose?");
  }
}
