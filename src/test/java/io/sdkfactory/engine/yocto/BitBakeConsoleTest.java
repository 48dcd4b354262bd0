package io.sdkfactory.engine.yocto;

import static org.assertj.core.api.Assertions.assertThat;

import io.sdkfactory.engine.BuildFailure;
import io.sdkfactory.engine.FailureCode;
import io.sdkfactory.engine.Progress;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each log is the end of what a real build printed when that fault was made to happen. */
class BitBakeConsoleTest {
  private static final KnownNames NAMES =
      new KnownNames(
          List.of("qemuarm64", "qemux86"),
          List.of("prebuilt"),
          List.of("prebuilt-image"),
          List.of("greeting-dev", "farewell"),
          (sort, name) -> name.equals("openembedded-layer") ? List.of("meta-oe") : List.of());

  private final List<Progress> progress = new ArrayList<>();

  private BitBakeConsole read(String log, String image) throws IOException {
    BitBakeConsole console =
        new BitBakeConsole(
            new BitBakeDiagnosis(new Target(null, image, "populate_sdk"), () -> NAMES),
            progress::add);
    Files.readAllLines(Path.of("src/test/resources/bitbake", log + ".log")).forEach(console);
    return console;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          ERROR: To use 'blob' you need to accept the Freescale EULA at '/x/EULA'. | {"ACCEPT_FSL_EULA": "1"}
          ERROR: You must accept the EULA by setting ACCEPT_EULA_kit               | {"ACCEPT_EULA_kit": "1"}
          ERROR: You have to accept ACME's license agreement                       | the spec's 'conf'
          a was skipped: Has a restricted license 'a-flag' which is not listed     | ACCEPTED:append": "a-flag"}
          """)
  void saysHowToAcceptAnAgreement(String line, String hint) throws IOException {
    BitBakeConsole console = read("success", "i");
    console.accept(line.startsWith("ERROR") ? line : "ERROR: Nothing PROVIDES 'a'");
    console.accept(line);

    assertThat(console.diagnose().code()).isEqualTo(FailureCode.LICENSE_REFUSED);
    assertThat(console.diagnose().hint()).contains("Only you can accept it", hint);
  }

  @Test
  void followsTasksAndTheCacheHitRate() throws IOException {
    read("success", "prebuilt-image");

    assertThat(progress)
        .last()
        .isEqualTo(new Progress(190, 190, new Progress.SstateUse(52, 31, 59)));
    assertThat(progress).extracting(Progress::tasksDone).isSorted().contains(189);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          unknown-machine    | i             | UNKNOWN_MACHINE       |         | 'qemuarm46'. Did you mean qemuarm64?
          unknown-distro     | i             | UNKNOWN_DISTRO        |         | 'prebuild'. Did you mean prebuilt?
          unknown-image      | prebuilt-imag | UNKNOWN_IMAGE         |         | Did you mean prebuilt-image?
          not-an-image       | greeting      | UNKNOWN_IMAGE         |         | Choose from: prebuilt-image.
          unknown-package    | i             | UNKNOWN_PACKAGE       |         | Did you mean greeting-dev?
          unknown-host       | i             | UNKNOWN_HOST          |         | SDKMACHINE=aarch64
          layer-incompatible | i             | LAYER_INCOMPATIBLE    |         | compatible with dunfell
          layer-missing      | i             | LAYER_MISSING         |         | The layer index has openembedded-layer in meta-oe.
          parse              | i             | PARSE_FAILED          |         | LICENSE value has an invalid format
          license            | i             | LICENSE_REFUSED       |         | copyleft was skipped
          license-flags      | i             | LICENSE_REFUSED       |         | LICENSE_FLAGS_ACCEPTED
          uninative          | i             | FETCH_FAILED          |         | http://downloads.yoctoproject.org/releases/uninative/
          floating-revision  | i             | FETCH_FAILED          |         | Cannot ask https://github.com/qualcomm-linux/kernel.git for
          fetch              | i             | FETCH_FAILED          | gone    | http://localhost:9418/git/gone.tar.gz
          authentication     | i             | AUTHENTICATION_FAILED | locked  | http://localhost:9418/private/file.txt
          checksum           | i             | CHECKSUM_MISMATCH     | badsum  | file.txt has the checksum 5891b5
          compile            | i             | COMPILE_FAILED        | broken  | broken.c:1:25: error:
          disk-full          | i             | DISK_FULL             | diskhog | The disk is full
          disk-too-small     | i             | DISK_FULL             |         | too small: 2.9 GB is free
          """)
  void namesTheCause(String log, String image, FailureCode code, String recipe, String cause)
      throws IOException {
    BuildFailure failure = read(log, image).diagnose();

    assertThat(failure.code()).isEqualTo(code);
    assertThat(failure).hasMessageContaining(cause);
    assertThat(failure.evidence().recipe()).isEqualTo(recipe);
    assertThat(failure.evidence().lines())
        .isNotEmpty()
        .noneMatch(line -> line.contains("export PATH="));
  }

  /** The sandbox knows these two causes; the console adds where they struck. */
  @ParameterizedTest
  @CsvSource({"out-of-memory, memhog, Killed", "timeout, slow, Still running: slow do_compile"})
  void namesTheTaskThatALimitStruck(String log, String recipe, String line) throws IOException {
    BuildFailure.Evidence evidence = read(log, "i").diagnose().evidence();

    assertThat(List.of(evidence.recipe(), evidence.task())).containsExactly(recipe, "do_compile");
    assertThat(evidence.lines()).contains(line);
  }

  @Test
  void pointsAtTheFailedTasksOwnLog() throws IOException {
    assertThat(read("compile", "i").diagnose().evidence().taskLog())
        .matches("build/.*/broken/1.0/temp/log.do_compile.\\d+");
  }
}
