package io.sdkfactory.engine.yocto;

import static org.assertj.core.api.Assertions.assertThat;

import io.sdkfactory.engine.FailureCode;
import io.sdkfactory.testing.GitRepository;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Run by {@code bin/test --only repo}, as the repo tool has to be downloaded. */
class RepoProjectJourney extends ProjectContract {
  private static final String MANIFEST =
      """
      <manifest>
        <remote name="beside" fetch="."/>
        <default remote="beside" revision="refs/heads/main"/>
        <include name="core.xml"/>
        <project name="bsp.git" path="sources/bsp"/>
        <project name="docs.git" path="sources/bsp/docs" revision="refs/tags/v1" groups="notdefault,docs">
          <linkfile src="setup" dest="setup-environment"/>
          <copyfile src="note" dest="doc/note"/>
        </project>
      </manifest>
      """;

  private String groups = "";

  @BeforeEach
  void useTheOperatorsMirrorsForTheTool() {
    Optional.ofNullable(System.getenv("SDK_FACTORY_GIT_MIRRORS"))
        .ifPresent(
            more ->
                settings.replaceAll(
                    one -> one.startsWith("git-mirrors=") ? one + "," + more : one));
  }

  @Override
  String project() {
    return "repo: {url: '%sown.git', groups: [%s]}, image: image".formatted(SERVER, groups);
  }

  @Override
  void describe() throws Exception {
    own.commit(
        "default.xml",
        MANIFEST,
        "core.xml",
        "<manifest><project name='core.git' path='sources/core'/></manifest>");
  }

  @Test
  void aGroupBringsItsProjectsAndTheirLinksAndCopies() throws Exception {
    GitRepository docs = repository("docs");
    String tagged = docs.commit("setup", ". sources/core/oe-init-build-env $1", "note", "copied");
    docs.git("tag", "--annotate", "--message=first", "v1");
    docs.commit();
    groups = "'default,docs'";

    assertThat(commitOf("docs", "init: '. ./setup-environment \"$BUILD_DIR\"'")).isEqualTo(tagged);
    assertThat(offer().layers()).containsExactly("bsp", "meta");
    assertThat(work.workspace().work().readText("layers/doc/note", 100)).isEqualTo("copied");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          </manifest>     | </manifes>      | INVALID_PROJECT  | default.xml
          core.xml        | absent.xml      | INVALID_PROJECT  | absent.xml
          remote="beside" | remote="far"    | INVALID_PROJECT  | remote far not defined
          sources/bsp"    | ../bsp"         | INVALID_PROJECT  | ../bsp
          heads/main      | heads/mian      | UNKNOWN_REVISION | mian
          <include        | <submanifest name="more" project="core.git"/><include | INVALID_PROJECT | <submanifest>
          """)
  void saysWhatIsWrongWithAManifest(String right, String wrong, FailureCode code, String cause)
      throws Exception {
    own.commit("default.xml", MANIFEST.replace(right, wrong));

    assertFails("", code, cause);
  }
}
