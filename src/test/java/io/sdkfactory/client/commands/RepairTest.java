package io.sdkfactory.client.commands;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkus.test.junit.QuarkusTest;
import io.sdkfactory.testing.Cli;
import io.sdkfactory.testing.Command;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@QuarkusTest
class RepairTest extends InstallFixture {
  @Test
  void aRepairKeepsWhatTheUserAddedOrChanged() throws Exception {
    String sdk = shelf.publishInstallable(spec, "true").id();
    Path folder = Path.of(cli.succeed("install", sdk)).getParent();
    Command.succeed(
        folder,
        "sh",
        "-ec",
        "mkdir -p work/.git/refs; echo mine >work/a.c; echo 'A=1' >>environment-setup-a; touch environment-setup-a~");

    assertThat(cli.expect(0, "run", "--sdk", sdk, "--", "true").err()).contains("KEPT-");

    assertThat(folder.resolve("work/a.c")).hasContent("mine");
    assertThat(folder.resolve("work/.git/refs")).isDirectory();
    assertThat(Command.succeed(folder, "sh", "-c", "grep -l A=1 environment* KEPT-*/*"))
        .startsWith("KEPT-")
        .hasLineCount(1);
    assertThat(cli.expect(0, "run", "--sdk", sdk, "--", "true").err()).isEmpty();
    assertThat(cli.expect(0, "cache", "prune", "--max-size", "0").err()).contains("files of yours");
    assertThat(folder.resolve("work/a.c")).exists();
  }

  @Test
  void whatAnEsdkChangesAsItWorksIsNoDamage() throws Exception {
    String work = "echo more | tee -a conf/unlocked-sigs.inc layers/pyshtables.py tmp/stamp";
    String esdk = "mkdir conf layers tmp; touch .devtoolbase; " + work;
    cli.succeed("install", shelf.publishInstallable(spec, esdk).id(), "--dir", target);

    Command.succeed(target, "sh", "-ec", work);

    cli.succeed("verify", "--installed", target);
  }

  @Test
  void aChangedOrDeletedFileFailsVerificationUntilInstallRestoresIt() throws Exception {
    String sdk = publish();
    cli.succeed("install", sdk, "--dir", target);
    Command.succeed(target, "sh", "-ec", "echo evil >library; rm unique; touch added");

    assertThat(cli.expect(3, "verify", "--installed", target).out())
        .containsOnlyOnce("changed: library")
        .contains("removed: unique")
        .doesNotContain("added");
    cli.succeed("install", sdk, "--dir", target);

    cli.succeed("verify", "--installed", target);
    assertThat(Command.succeed(target, "sh", "-c", "cat library added KEPT-*/library"))
        .isEqualTo("evil\n");
  }

  @Test
  void aChangeThatKeepsSizeAndTimeIsFoundByContentOnAnyMachine() throws Exception {
    String sdk = publish();
    cli.succeed("install", sdk, "--dir", target);
    String sneak = "cp -p library was; printf X | dd of=library conv=notrunc; touch -r was library";
    Command.succeed(target, "sh", "-ec", sneak);

    for (Cli client : List.of(cli.with("HOME", home.resolve("colleague")), cli)) {
      assertThat(client.expect(3, "verify", "--installed", target).out())
          .isEqualTo("changed: library\n");
    }
    cli.succeed("install", sdk, "--dir", target);

    assertThat(target.resolve("library")).hasSameBinaryContentAs(target.resolve("was"));
  }

  @ParameterizedTest
  @CsvSource({
    "true, mine",
    "rm .cache/sdk-factory/receipts/*.files, mine",
    "rm .cache/sdk-factory/receipts/*, environment-setup-a library mine unique"
  })
  void aReplacementMovesAsideAllThatIsNotKnownToBeTheSdks(String forgetting, String kept)
      throws Exception {
    cli.succeed("install", publish(), "--dir", target);
    Command.succeed(home, "sh", "-ec", "sleep 0.1; touch -d 2001-01-01 sdk/mine; " + forgetting);

    cli.succeed("install", publish(), "--dir", target, "--replace");

    assertThat(Command.succeed(target, "sh", "-c", "cd KEPT-* && echo *"))
        .isEqualToIgnoringNewLines(kept);
  }
}
