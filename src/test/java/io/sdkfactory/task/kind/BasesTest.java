package io.sdkfactory.task.kind;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.test.junit.QuarkusTest;
import io.sdkfactory.catalogue.Catalogue;
import io.sdkfactory.catalogue.Sdk;
import io.sdkfactory.channel.Channels;
import io.sdkfactory.engine.Caches;
import io.sdkfactory.engine.spec.CanonicalJson;
import io.sdkfactory.engine.spec.FieldError;
import io.sdkfactory.testing.Api;
import io.sdkfactory.testing.Shelf;
import io.sdkfactory.testing.Specs;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@QuarkusTest
class BasesTest {
  @Inject Shelf shelf;
  @Inject Bases bases;
  @Inject Catalogue catalogue;
  @Inject Channels channels;
  @Inject EntityManager database;

  private final String project = Shelf.newProject();
  private Api api;

  @BeforeEach
  void connect() throws IOException {
    api = shelf.api();
  }

  private String spec(String fields) {
    return "{project: %s, %s}".formatted(project, fields);
  }

  private Derivation plan(String fields) {
    return bases.of(Specs.of(spec(fields)), new Caches(project, Caches.Tier.TRUSTED));
  }

  private String publish(Derivation plan) throws IOException {
    Sdk made = shelf.make(plan.spec(), true);
    Sdk sdk = made.withLock(made.lock().withBase(plan.base().id()));
    QuarkusTransaction.requiringNew().run(() -> catalogue.publish(sdk, List.of()));
    return sdk.id();
  }

  private void pointChannelAt(String sdk) {
    api.put("channels/" + project, "{project: " + project + "}");
    api.post("channels/" + project + "/pin", "{sdkId: " + sdk + "}").expect(200);
  }

  @Test
  void aDerivedSpecHasItsBasesFieldsWaiversAndTrust() throws IOException {
    String base =
        shelf.publish(
            spec("distro: poky, machine: rpi, packages: {target: a}, tests: {waive: cmake}"), true);

    Derivation plan =
        plan("from: {sdk: %s}, packages: {target: b}".formatted(base.substring(0, 13)));

    assertThat(plan.spec().machine()).isEqualTo("rpi");
    assertThat(plan.spec().requestedPackages().target()).containsExactly("a", "b");
    assertThat(plan.spec().waivers()).containsExactly("cmake");
    assertThat(plan.caches().tier()).isEqualTo(Caches.Tier.PROJECT);
    assertThat(plan.pins().yocto().repositories()).containsKey("poky");
    assertThat(Specs.of(CanonicalJson.write(plan.spec()))).isEqualTo(plan.spec());
    assertThat(bases.suffices(plan)).isFalse();
    assertThat(bases.suffices(plan("from: {sdk: %s}, packages: {target: a}".formatted(base))))
        .isTrue();
  }

  @Test
  void keepingAnSdkBuildsOnTheNearestOfItsLineThatFits() throws IOException {
    String root = shelf.publish(spec("distro: poky"), true);
    pointChannelAt(root);
    String from = "from: {channel: " + project + "}, packages: {target: [%s]}, lock: {keep: %s}";
    String withA = publish(plan(from.formatted("a", root)));
    String withB = publish(plan(from.formatted("a, b", withA)));
    String stranger = shelf.publish(spec("distro: poky"), true);

    assertThatThrownBy(() -> plan(from.formatted("a", stranger)))
        .hasMessageContaining("does not come from");
    pointChannelAt(stranger);
    assertThat(plan(from.formatted("a, b, c", withB)).base().id()).isEqualTo(withB);
    assertThat(plan(from.formatted("a, c", withB)).base().id()).isEqualTo(withA);
    assertThat(plan(from.formatted("b", withB)).base().id()).isEqualTo(root);
    assertThat(plan("from: {channel: " + project + "}").base().id()).isEqualTo(stranger);
  }

  @Test
  void anUnfitBaseIsRefusedWithItsCause() throws IOException {
    String withdrawn = shelf.publish(spec("distro: poky"), true);
    api.post("sdks/" + withdrawn + "/withdraw", "{reason: bad}").expect(200);
    Map<String, String> causes =
        Map.of(
            withdrawn,
            "has been withdrawn",
            shelf.publish(spec("distro: poky"), false),
            "has not been tested",
            shelf.publish(spec("distro: poky, kind: extensible"), true),
            "is an extensible SDK",
            shelf.publish(spec("distro: poky, host: aarch64"), true),
            "differs from the spec in host",
            shelf.publish("{distro: poky}", true),
            "has no SDK");

    causes.forEach(
        (id, cause) ->
            assertThatThrownBy(() -> plan("from: {sdk: " + id + "}")).hasMessageContaining(cause));
    String base = shelf.publish(spec("distro: poky"), true);
    assertThatThrownBy(() -> plan("distro: poky, machine: other, lock: {keep: " + base + "}"))
        .hasMessageContaining("differs from the spec in machine");
    assertThatThrownBy(() -> plan("from: {channel: absent}"))
        .hasMessageContaining("has no channel absent");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{from: rpi4}|from",
        "{from: {channel: a, sdk: b}}|from",
        "{from: {channel: a}, machine: b}|machine",
        "{from: {channel: a}, kind: extensible}|kind",
        "{from: {channel: a}, packages: {exclude: b}}|packages.exclude",
        "{from: {channel: a}, companions: sources}|companions"
      })
  void aSpecCannotChooseWhatItsBaseSettles(String spec, String field) {
    assertThat(Specs.errorsOf(spec)).extracting(FieldError::field).containsExactly(field);
  }

  @Test
  void aChannelFollowsItsBasesChannelButNotItself() throws IOException {
    String application = project + "-app";
    String derived = "{spec: " + spec("from: {channel: %s}") + "}";
    api.put("channels/" + application, derived.formatted(project)).expect(201);

    assertThat(
            api.put("channels/" + project, derived.formatted(application)).expect(400).toString())
        .contains("from itself");
    pointChannelAt(shelf.publish(spec("distro: poky"), true));
    Awaitility.await().until(() -> channels.find(application).orElseThrow().lastBuildId() != null);
  }

  @Test
  void aBaseExpiresOnlyAfterWhatIsDerivedFromIt() throws IOException {
    String base = shelf.publish(spec("distro: poky"), true);
    String derived = publish(plan("from: {sdk: %s}, packages: {target: a}".formatted(base)));
    api.put("sdks/" + derived + "/holds/release", "");
    api.put("projects/" + project, "{keepDays: 1}").expect(200);
    String backdate =
        "update sdk set created_at = created_at - interval '2' day where project = ?1";
    QuarkusTransaction.requiringNew()
        .run(() -> database.createNativeQuery(backdate).setParameter(1, project).executeUpdate());

    api.post("retention", "").expect(200);
    api.get("sdks/" + base).expect(200);

    api.delete("sdks/" + derived + "/holds/release");
    api.post("retention", "").expect(200);
    api.get("sdks/" + base).expect(410);
  }
}
