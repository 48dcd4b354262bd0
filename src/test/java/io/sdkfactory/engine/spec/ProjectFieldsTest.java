package io.sdkfactory.engine.spec;

import static io.sdkfactory.testing.Specs.errorsOf;
import static io.sdkfactory.testing.Specs.request;
import static org.assertj.core.api.Assertions.assertThat;

import io.sdkfactory.testing.Specs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The forms of a project, layers by name, and the fields that are code. */
class ProjectFieldsTest {
  private static final String GIT = "git: {url: 'https://a.org/b'}, image: i";
  private static final String RESTRICTED = "allowed-repositories=https://a.org/";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          repo: {url: 'https://a.org/b', groups: 'default,-docs'} | "repo":{"groups":["default","-docs"],"manifest":"default.xml","url":"https://a.org/b"}
          git: {url: 'https://a.org/b', ref: v1}, init: ' . ./x ' | "init":". ./x"
          setup: {url: 'https://a.org/b', file: x.json, fragments: [b/c, a/b]} | "fragments":["a/b","b/c"]
          distro: poky, conf: "A = '1' \\r\\nB = '2'\\r\\n"       | "conf":"A = '1'\\nB = '2'"
          distro: poky, conf: ["A = '1'", "B = '2'"]              | "conf":"A = '1'\\nB = '2'"
          distro: poky, layers: [{url: 'https://a.org/b'}, z, y, z] | "layers":["y","z",{"url":"https://a.org/b"}]
          distro: poky, layers: y, lock: {layers: [{name: y, repository: r, path: .}]} | "layers":[{"name":"y","path":".","repository":"r"}]
          """)
  void theCanonicalFormIsARequestAndIsStoredWhole(String fields, String canonical) {
    Spec spec = Specs.of("{image: i, " + fields + "}");
    String json = CanonicalJson.write(spec);

    assertThat(json).contains(canonical);
    assertThat(Specs.of(json)).isEqualTo(spec);
    assertThat(CanonicalJson.read(json, Spec.class)).isEqualTo(spec);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          git: {url: 'https://a.org/b'}                            | image     | is required
          GIT, template: poky-scarthgap                            | template  | cannot go with 'git'
          GIT, repo: {url: 'https://a.org/b'}                      | git       | cannot go with 'repo'
          image: i, git: {url: 'file:///etc'}                      | git.url   | must be an https://
          image: i, setup: {url: 'https://a.org/b'}                | setup.file | is required
          image: i, setup: {url: 'https://a.org/b', file: x, fragments: poky} | setup.fragments | LAYER/NAME
          image: i, repo: {url: 'https://a.org/b', groups: '--x'}  | repo.groups | must start with
          distro: poky, init: . x                                  | init      | 'repo' or 'git'
          distro: poky, layers: ['https://a.org/b']                | layers[0] | {url: ...
          distro: poky, conf: "A = '1'\\nB\\u00a0= '2'"            | conf      | NO-BREAK SPACE in line 2
          distro: poky, conf: MACHINE = "qemux86"                  | conf      | the spec's 'machine' is qemuarm64
          distro: poky, conf: TMPDIR = "/mnt/tmp"                  | conf      | TMPDIR
          distro: poky, variables: {ACCEPT_FSL_EULA: no}           | variables.ACCEPT_FSL_EULA | 1 to accept
          distro: poky, variables: {"SDK_NAME:append": a}          | variables.SDK_NAME:append | one word
          distro: poky, variables: {SDK_NAME: a/b}                 | variables.SDK_NAME | file names
          distro: poky, variables: {PACKAGE_CLASSES: ipk}          | variables.PACKAGE_CLASSES | package_ipk
          """)
  void saysWhatIsWrong(String fields, String field, String cause) {
    assertThat(errorsOf("{" + fields.replace("GIT", GIT) + "}"))
        .singleElement()
        .satisfies(
            error -> {
              assertThat(error.field()).isEqualTo(field);
              assertThat(error.message()).contains(cause);
            });
  }

  @Test
  void codeFollowsTheListOfRepositoriesUnlessTheOperatorSaysOtherwise() {
    String spec = "{" + GIT + ", init: . x, conf: A = '1'}";

    assertThat(errorsOf(spec, RESTRICTED))
        .extracting(FieldError::field)
        .containsExactly("init", "conf");
    assertThat(errorsOf(spec, "allow-init-and-conf=false")).hasSize(2);
    assertThat(request(spec, RESTRICTED, "allow-init-and-conf=true").spec())
        .isEqualTo(Specs.of(spec));
  }

  @Test
  void warnsOfLinesThatHaveNoEffect() {
    assertThat(
            request(
                    "{distro: poky, conf: ['MACHINE ??= \"qemux86\"', 'DL_DIR ?= \"/dl\"', '#SSTATE_DIR = \"x\"']}")
                .warnings())
        .satisfiesExactly(
            first -> assertThat(first).contains("MACHINE", "qemuarm64"),
            second -> assertThat(second).contains("DL_DIR has no effect"));
  }

  @Test
  void theSettingsThatSdkBuildersUseAreVariables() {
    assertThat(
            Specs.of(
                    "{distro: poky, variables: {PACKAGE_CLASSES: package_ipk package_deb, SDK_VERSION: 1.10,"
                        + " SDK_NAME: acme, CORE_IMAGE_EXTRA_INSTALL: a b, ACCEPT_FSL_EULA: 1}}")
                .yocto()
                .variables())
        .hasSize(5)
        .containsEntry("SDK_VERSION", "1.10");
  }
}
