package io.sdkfactory.engine.yocto;

import static org.assertj.core.api.Assertions.assertThat;

import io.sdkfactory.core.Digest;
import io.sdkfactory.engine.FailureCode;
import io.sdkfactory.engine.spec.CanonicalJson;
import io.sdkfactory.engine.spec.Lock;
import io.sdkfactory.engine.spec.YoctoLock;
import io.sdkfactory.testing.Command;
import jakarta.ws.rs.PATCH;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a checkout pins, and how it holds to pins. */
@Tag("slow")
class KasLockIT extends KasFixture {
  @Test
  void locksUpstreamUrlsBaseCommitsAndPatchDigests() throws Exception {
    Lock lock = checkOut("");
    Checkout checkout = offer();

    assertThat(lock.yocto().repositories())
        .isEqualTo(
            Map.of(
                "kas-project",
                    new YoctoLock.Repository(
                        "https://git.example.org/board.git",
                        board.git("rev-parse", "HEAD"),
                        List.of(),
                        "untagged"),
                "bsp",
                    new YoctoLock.Repository(
                        "git@git.example.org:bsp.git",
                        bsp.git("rev-parse", "HEAD"),
                        List.of(),
                        "untagged"),
                "base",
                    new YoctoLock.Repository(
                        "https://git.example.org/base.git",
                        base.git("rev-parse", "HEAD"),
                        List.of(new YoctoLock.Patch("board/note.patch", Digest.of(PATCH))),
                        "untagged")));
    assertThat(work.workspace().work().readText("layers/base/note", 100)).isEqualTo("patched\n");
    assertThat(checkout.targets()).containsExactly("board-image");
    assertThat(checkout.layers()).containsExactly("base", "bsp", "meta-board");
    assertThat(checkout.machines()).containsExactly("kit");
  }

  @Test
  void completesALockFileAndKeepsItsPinsUnlessTheSpecHasItsOwn() throws Exception {
    String oldest = bsp.git("rev-parse", "HEAD");
    String locked = bsp.commit();
    bsp.commit();
    String floating = base.commit();
    board.commit(
        "kas/board.lock.yml",
        "header: {version: 14}\noverrides: {repos: {bsp: {commit: '" + locked + "'}}}");

    assertThat(checkOut("").yocto().repositories())
        .extractingByKeys("bsp", "base")
        .extracting(YoctoLock.Repository::commit)
        .containsExactly(locked, floating);
    assertThat(commitOf("bsp", pin("bsp", oldest))).isEqualTo(oldest);
  }

  @Test
  void refusesATagThatHasMoved() throws Exception {
    String tagged = bsp.git("rev-parse", "HEAD");
    bsp.git("commit", "--allow-empty", "--message=later");
    bsp.git("tag", "v1");
    bsp.publish();
    base.commit("kas/base.yml", baseWith("tag: v1"));

    assertFails(pin("bsp", tagged), FailureCode.LOCK_UNSATISFIABLE, "bsp", "v1", tagged);
  }

  @ParameterizedTest
  @ValueSource(strings = {"base", "bsp", "kas-project"})
  void refusesACommitThatIsGone(String repository) {
    assertFails(
        pin(repository, "1".repeat(40)),
        FailureCode.LOCK_UNSATISFIABLE,
        repository,
        "1".repeat(40));
  }

  @Test
  void refusesACheckoutThatIsNotAtItsPin() throws Exception {
    String earlier = bsp.git("rev-parse", "HEAD");
    bsp.commit("kas.yml", "header: {version: 14}");
    // Two entries for one folder: checking the second out moves the first off its pin.
    board.commit(
        "kas/board.yml",
        BOARD.replace("includes: [", "includes: [{repo: bsp, file: kas.yml}, ")
            + "  bsp: {url: 'git@git.example.org:bsp.git', branch: main}");
    base.commit(
        "kas/base.yml",
        "header: {version: 14}\nrepos: {twin: {url: 'git@git.example.org:bsp.git', path: bsp, commit: '"
            + earlier
            + "'}}");

    assertFails(
        pin("bsp", bsp.git("rev-parse", "HEAD")), FailureCode.LOCK_UNSATISFIABLE, "not at its pin");
  }

  @Test
  void looksUpTheBranchesThatRecipesFollowUnlessTheyArePinned() throws Exception {
    checkOut("");
    YoctoLock.Revision earlier =
        new YoctoLock.Revision(
            "app",
            "SRCREV",
            "https://git.example.org/bsp.git",
            "main",
            bsp.git("rev-parse", "HEAD"));
    String pushed = bsp.commit();

    assertThat(checkouts.currentRevisions(work, List.of(earlier), Lock.EMPTY))
        .containsExactly(earlier.at(pushed));
    assertThat(
            checkouts.currentRevisions(
                work, List.of(earlier), Lock.EMPTY.withParsed(null, List.of(earlier))))
        .containsExactly(earlier);
  }

  @Test
  void locksWhatGitDescribeSaysAndHoldsToIt() throws Exception {
    String old = board.git("rev-parse", "HEAD");
    board.git("tag", "--annotate", "--message=first", "v1.0");
    board.commit();
    Lock before = checkOut("");
    assertThat(before.yocto().repositories().get("kas-project").describe()).isEqualTo("v1.0-1");

    board.git("tag", "says-nothing-new", old);
    board.publish();
    assertThat(checkOut("")).isEqualTo(before);

    board.git("tag", "nightly");
    base.git("tag", "--annotate", "--message=second", "v2.0");
    board.publish();
    base.publish();
    assertThat(checkOut("").yocto().repositories())
        .extractingByKeys("kas-project", "base")
        .extracting(YoctoLock.Repository::describe)
        .containsExactly("v1.0-1 nightly-0", "v2.0-0");

    assertThat(checkOut("lock: " + CanonicalJson.write(before))).isEqualTo(before);
    Path checkedOut = work.workspace().work().root().resolve("project/board/.git");
    assertThat(Command.succeed(folder, "git", "--git-dir", checkedOut, "describe", "--tags"))
        .startsWith("v1.0-1-g");
  }
}
