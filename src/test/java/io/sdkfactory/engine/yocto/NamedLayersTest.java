package io.sdkfactory.engine.yocto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.sdkfactory.engine.BuildFailure;
import io.sdkfactory.engine.FailureCode;
import io.sdkfactory.engine.spec.Lock;
import io.sdkfactory.engine.yocto.LayerAdvice.Sort;
import io.sdkfactory.engine.yocto.NamedLayers.Wanted;
import io.sdkfactory.engine.yocto.layerindex.LayerIndex;
import io.sdkfactory.testing.LayerIndexServer;
import io.sdkfactory.testing.TestSettings;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NamedLayersTest {
  private static final String OE = "git://git.example.org/meta-openembedded";
  private static final Checkout PROJECT =
      new Checkout(
          List.of(),
          List.of("meta", "renamed"),
          List.of("meta-own-layer"),
          "scarthgap",
          List.of(),
          List.of());

  @TempDir Path folder;
  private LayerIndexServer server;
  private LayerIndex index;

  @BeforeEach
  void startAnIndex() throws Exception {
    server = new LayerIndexServer(folder);
    server
        .layer("meta-oe", OE, "meta-oe", "", "openembedded-core", "meta-python")
        .layer("meta-python", OE, "meta-python/", "", "meta-oe", "meta-own")
        .layer("meta-own", "https://git.example.org/own", "", "")
        .layer("meta-qt", "https://git.example.org/meta-qt.git", "", "6.8")
        .layer("meta-needy", "https://git.example.org/needy", "", "", "meta-new")
        .layer("meta-odd", "--upload-pack=x", "", "")
        .masterOnly("meta-new", "https://git.example.org/new")
        .depends("meta-qt", "meta-needy", false)
        .holds("meta-qt", "machines", Map.of("name", "kit"))
        .holds("meta-own", "machines", Map.of("name", "kit"))
        .holds("meta-qt", "distros", Map.of("name", "b2qt"))
        .holds("meta-python", "recipes", Map.of("pn", "python3-flask"));
    index = new LayerIndex(TestSettings.with(server.setting()));
  }

  @AfterEach
  void stopIt() {
    server.close();
  }

  private List<Wanted> find(String... names) {
    return new NamedLayers(index).find(List.of(names), Lock.EMPTY, PROJECT);
  }

  @Test
  void findsTheBranchAndWhatIsRequiredUnlessTheProjectHasIt() {
    assertThat(find("meta-qt", "meta-python"))
        .containsExactly(
            new Wanted("meta-oe", "layer-meta-openembedded", OE, "scarthgap", "meta-oe"),
            new Wanted("meta-python", "layer-meta-openembedded", OE, "scarthgap", "meta-python"),
            new Wanted(
                "meta-qt", "layer-meta-qt", "https://git.example.org/meta-qt.git", "6.8", "."));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          meta-pyhton | no layer 'meta-pyhton'. Did you mean meta-python?
          meta-new    | no branch for scarthgap of 'meta-new'
          meta-needy  | no branch for scarthgap of 'meta-new', which meta-needy needs
          meta-odd    | its URL holds '='
          """)
  void saysWhyALayerCannotBeHad(String name, String cause) {
    BuildFailure failure = catchThrowableOfType(BuildFailure.class, () -> find(name));

    assertThat(failure.code()).isEqualTo(FailureCode.UNKNOWN_LAYER);
    assertThat(failure).hasMessageContaining(cause);
  }

  @ParameterizedTest
  @CsvSource({
    "MACHINE, kit, meta-qt",
    "DISTRO, b2qt, meta-qt",
    "COLLECTION, meta-oe-layer, meta-oe",
    "RECIPE, python3-flask-native, meta-python",
    "PACKAGE, nativesdk-python3-flask-dev, meta-python"
  })
  void namesTheLayerThatHasWhatIsMissing(Sort sort, String name, String layer) {
    assertThat(new LayerAdvice(index).layersWith(sort, name, PROJECT)).containsExactly(layer);
    assertThat(new LayerAdvice(index).layersWith(sort, "other", PROJECT)).isEmpty();
  }

  @Test
  void anIndexThatFailsStopsOnlyWhatNeedsIt() throws Exception {
    Files.writeString(folder.resolve("index/layerItems"), "<html>");
    assertUnavailable("did not answer with JSON");
    Files.delete(folder.resolve("index/api"));
    assertUnavailable("status 404");
    server.close();
    assertUnavailable("no connection could be made");
    index = new LayerIndex(TestSettings.with());
    assertUnavailable("switched the layer index off");
  }

  @Test
  void anIndexThatNeverAnswersIsGivenUp() throws Exception {
    try (ServerSocket silent = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      index =
          new LayerIndex(
              TestSettings.with("layer-index=http://127.0.0.1:" + silent.getLocalPort()));

      assertThatThrownBy(() -> index.release("scarthgap", Duration.ofMillis(200)))
          .hasMessageContaining("did not answer within");
    }
  }

  private void assertUnavailable(String cause) {
    BuildFailure failure = catchThrowableOfType(BuildFailure.class, () -> find("meta-qt"));
    assertThat(failure.code()).isEqualTo(FailureCode.LAYER_INDEX_UNAVAILABLE);
    assertThat(failure).hasMessageContainingAll(cause, "meta-qt");
    assertThat(find("renamed")).isEmpty();
    assertThat(new LayerAdvice(index).layersWith(Sort.MACHINE, "kit", PROJECT)).isEmpty();
  }
}
