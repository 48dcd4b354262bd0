package io.sdkfactory.engine.spec;

import static org.assertj.core.api.Assertions.assertThat;

import io.sdkfactory.testing.Specs;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpecParserTest {

  /** Pipelines store these digests. If this test has to change, their `latest` stops matching. */
  @Test
  void theCanonicalFormAndItsDigestNeverDrift() {
    Spec spec = Specs.of("{machine: qemuarm64, distro: poky, image: core-image-minimal}");

    assertThat(CanonicalJson.write(spec))
        .isEqualTo(
            "{\"distro\":\"poky\",\"host\":\"x86_64\",\"image\":\"core-image-minimal\",\"kind\":\"standard\","
                + "\"machine\":\"qemuarm64\",\"project\":\"default\",\"template\":\"poky-scarthgap\"}");
    assertThat(spec.digest().hex())
        .isEqualTo("e2a4d06fb1c3ba0be10ee8a9f37ac51fc1613afba34dadbc84e02aa437e09554");
  }

  @Test
  void aTemplateAloneIsAWholeRequest() {
    Spec spec = Specs.of("template: prebuilt-wrynose");

    assertThat(List.of(spec.machine(), spec.distro(), spec.image()))
        .containsExactly("qemuarm64", "prebuilt", "prebuilt-image");
  }

  @Test
  void orderRepeatsDefaultsAndForceLeaveTheDigestAlone() {
    SpecRequest forced =
        Specs.request(
            "{packages: {target: [b, a, b], host: []}, force: true, kind: Standard, host: amd64, distro: poky}");

    assertThat(forced.force()).isTrue();
    assertThat(forced.spec().digest())
        .isEqualTo(Specs.of("{distro: poky, packages: {target: [a, b]}}").digest());
  }

  @Test
  void theCanonicalFormIsItselfARequestForTheSameSpec() {
    Spec spec =
        Specs.of(
            "{distro: poky, kind: extensible, packages: {target: a}, lock: {repositories: {poky: {commit: "
                + "1".repeat(40)
                + "}}}}");

    assertThat(Specs.of(CanonicalJson.write(spec))).isEqualTo(spec);
    assertThat(CanonicalJson.read(CanonicalJson.write(spec), Spec.class)).isEqualTo(spec);
  }

  @Test
  void aLockChangesTheSpecDigestButNotWhatItResolvesTo() {
    Spec plain = Specs.of("distro: poky");
    Spec pinned = Specs.of("{distro: poky, lock: {version: 1, template: " + "a".repeat(64) + "}}");

    assertThat(pinned.digest()).isNotEqualTo(plain.digest());
    assertThat(pinned.inputDigest(pinned.lock())).isEqualTo(plain.inputDigest(pinned.lock()));
  }

  @Test
  void aMinimalEsdkLeavesItsToolchainOutUnlessAsked() {
    assertThat(Specs.of("{distro: poky, kind: extensible}").yocto().extensible())
        .isEqualTo(new Extensible(Extensible.Type.FULL, true, false, null));
    assertThat(
            Specs.of("{distro: poky, kind: extensible, extensible: {type: minimal}}")
                .yocto()
                .extensible())
        .isEqualTo(new Extensible(Extensible.Type.MINIMAL, false, false, null));
  }

  @Test
  void warnsOfWhatIsProbablyAMistake() {
    SpecRequest request =
        Specs.request(
            "{distro: poky, kind: toolchain, image: x, packages: {host: [cmake, nativesdk-go]}}");

    assertThat(request.spec().image()).isNull();
    assertThat(request.warnings())
        .satisfiesExactly(
            warning -> assertThat(warning).startsWith("image: has no effect"),
            warning -> assertThat(warning).contains("nativesdk-cmake"));
  }

  @Test
  void aKasProjectLeavesOpenWhatTheSpecDoesNotSay() {
    Spec spec =
        Specs.of(
            "{kas: {url: 'git@example.org:team/board.git', ref: 5.0, files: [b.yml, a.yml]}, machine: m}");

    assertThat(CanonicalJson.write(spec))
        .isEqualTo(
            "{\"host\":\"x86_64\",\"kas\":{\"files\":[\"b.yml\",\"a.yml\"],\"ref\":\"5.0\",\"url\":\"git@example.org:team/board.git\"},"
                + "\"kind\":\"standard\",\"machine\":\"m\",\"project\":\"default\"}");
  }

  @Test
  void aMatrixIsEveryDistinctCombination() {
    SpecRequest matrix =
        Specs.request(
            "{distro: poky, machine: [a, b], image: [x, y], kind: [extensible, toolchain], extensible: {type: minimal}}");

    assertThat(matrix.specs())
        .extracting(spec -> spec.machine() + " " + spec.image())
        .containsExactlyInAnyOrder("a x", "a y", "a null", "b x", "b y", "b null");
    assertThat(Specs.request("{distro: poky, machine: [a]}").specs())
        .containsExactly(Specs.of("{distro: poky, machine: a}"));
  }

  @Test
  void aSpecCanChooseABuilderThatTheOperatorHasNamed() {
    assertThat(
            Specs.request(
                    "{distro: poky, builder: Jammy}", "sandbox.builders=jammy=localhost/jammy:1")
                .spec()
                .builder())
        .isEqualTo("jammy");
  }

  @Test
  void reportsEveryFaultAtOnce() {
    assertThat(
            Specs.errorsOf(
                "{template: poky-scartgap, kind: big, machin: x, image: 'a b', packages: {target: [ok, '-x'], extra: 1}, force: perhaps}"))
        .extracting(FieldError::field)
        .containsExactlyInAnyOrder(
            "template", "kind", "machin", "image", "packages.target[1]", "packages.extra", "force");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {template: poky-scartgap}                  | template   | Did you mean poky-scarthgap?
          {distro: pokey}                            | distro     | Did you mean poky?
          {machine: qemuarm}                         | template   | is required
          {distro: poky, Machine: x}                 | Machine    | Did you mean machine?
          {distro: poky, kind: other}                | kind       | standard, extensible, toolchain, buildtools
          {distro: poky, image: core–image}          | image      | U+2013 EN DASH at position 5
          {distro: poky, image: "a\\u00a0b"}         | image      | NO-BREAK SPACE
          {distro: poky, machine: '${@os.system()}'} | machine    | DOLLAR SIGN
          {distro: poky, machine: 'a"'}              | machine    | QUOTATION MARK
          {distro: poky, machine: "a\\nB = 1"}       | machine    | LINE FEED
          {distro: poky, machine: 'a\\'}             | machine    | REVERSE SOLIDUS
          {distro: poky, image: 'a:do_cleanall'}     | image      | COLON
          {distro: poky, image: --help}              | image      | must start with a letter or a digit
          {distro: poky, image: ''}                  | image      | is empty
          {distro: [poky, other]}                    | distro     | single value
          {distro: poky, project: ../other}          | project    | FULL STOP
          {distro: poky, packages: [a]}              | packages   | must be a mapping
          {distro: poky, extensible: {type: full}}   | extensible | only with kind: extensible
          {distro: poky, lock: {version: 2}}         | lock.version | is not one of: 1
          {distro: poky, lock: {repositories: {poky: {commit: abc}}}} | lock.repositories.poky.commit | full commit id
          {header: {version: 14}, repos: {a: }}      | body       | {"kas": {"url":
          {kas: {url: 'https://a.org/b'}}            | kas.files  | is required
          {kas: {url: 'https://a.org/b', files: ../x.yml}} | kas.files | lead out of its folder
          {kas: {url: 'https://a.org/b', files: 'a;b'}} | kas.files | SEMICOLON
          {kas: {url: 'https://a.org/b', files: x, ref: --upload-pack}} | kas.ref | must start with
          {kas: {url: 'https://a.org/b', files: x}, template: debian-12} | template | cannot go with 'kas'
          {kas: {url: 'file:///etc', files: x}}      | kas.url    | must be an https://
          {kas: {url: 'ext::sh', files: x}}          | kas.url    | must be an https://
          {kas: {url: 'ssh://-oProxyCommand/x', files: x}} | kas.url | must be an https://
          {kas: {url: 'https://me:pw@a.org/b', files: x}} | kas.url | holds credentials
          {distro: poky, layers: [{url: 'git@a.org:x/m.git'}, {url: 'https://b.org/m'}]} | layers[1].url | same name
          {distro: poky, companions: [manual]}       | companions | image, licenses, sources
          {distro: poky, builder: ubuntu}            | builder    | no further builder images
          {distro: poky, machine: []}                | machine    | from 1 to 64
          {distro: poky, packages: {target: a, exclude: a}} | packages.exclude | also requested
          """)
  void namesTheFieldAndTheCause(String text, String field, String cause) {
    assertThat(Specs.errorsOf(text))
        .singleElement()
        .satisfies(
            error -> assertThat(error.field()).isEqualTo(field),
            error -> assertThat(error.message()).contains(cause));
  }
}
