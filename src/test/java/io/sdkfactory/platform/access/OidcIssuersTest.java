package io.sdkfactory.platform.access;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sdkfactory.testing.OidcProvider;
import io.sdkfactory.testing.TestSettings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OidcIssuersTest {
  @TempDir static Path folder;
  private static OidcProvider provider;
  private static OidcIssuers issuers;

  @BeforeAll
  static void trustOneIssuer() throws Exception {
    provider = new OidcProvider();
    issuers =
        read(
            """
            issuers:
              - issuer: %s
                audience: sdk
                rules:
                  - {claims: {sub: "repo:acme/*"}, role: reader, projects: [a, b]}
                  - {claims: {sub: "repo:acme/*", groups: release}, role: requester, projects: a}
                  - {claims: {sub: "repo:acme/*", groups: owners}, role: admin, projects: a, tokenLifetime: 30d}
            """
                .formatted(provider.url()));
  }

  @AfterAll
  static void stop() {
    provider.close();
  }

  private static OidcIssuers read(String yaml) throws IOException {
    return new OidcIssuers(
        TestSettings.with(
            "access.oidc-file=" + Files.writeString(folder.resolve("oidc.yml"), yaml)));
  }

  private static void assertRefused(String token, String reason) {
    assertThatThrownBy(() -> issuers.recognise(token))
        .isInstanceOf(CredentialRefused.class)
        .hasMessageContaining(reason)
        .hasMessageNotContaining(token);
  }

  @Test
  void eachRuleThatFitsAddsItsGrant() throws Exception {
    Caller plain = issuers.recognise(provider.token());
    Caller releaser = issuers.recognise(provider.token("groups", List.of("staff", "release")));

    assertThat(plain.scope(Role.READER).projects()).containsExactly("a", "b");
    assertThat(plain.scope(Role.REQUESTER).projects()).isEmpty();
    assertThat(releaser.scope(Role.REQUESTER).projects()).containsExactly("a");
    assertThat(issuers.recognise(provider.token("sub", "repo:other/acme/x")).grants()).isEmpty();
  }

  @Test
  void refusesWrongClaims() throws Exception {
    assertRefused(provider.token("aud", "another"), "Audience");
    assertRefused(provider.token("exp", 1000), "no longer valid");
    assertRefused(provider.token("exp", null), "Expiration Time");
    assertRefused(provider.token("sub", null), "Subject");
    assertRefused(provider.token("iss", "https://issuer.invalid"), "not one that we trust");
  }

  @Test
  void refusesWrongSignatures() throws Exception {
    String claims = provider.token().split("\\.", -1)[1];
    String unsigned =
        Base64.getUrlEncoder()
            .withoutPadding()
            .encodeToString("{\"alg\":\"none\"}".getBytes(UTF_8));

    assertRefused(unsigned + "." + claims + ".", "not valid");
    assertRefused("not.a.token", "not valid");
    try (OidcProvider impostor = new OidcProvider()) {
      assertRefused(impostor.token("iss", provider.url()), "Invalid JWS Signature");
    }
  }

  @Test
  void aFileThatWouldLetAnybodyInStopsTheStart() {
    assertThatThrownBy(
            () ->
                read(
                    "issuers: [{issuer: 'http://example.org', audience: a, rules: [{claims: {sub: '*'}, role: admin, projects: '*'}]}]"))
        .hasMessageContainingAll(
            "issuers[0].issuer: must be an https URL", "rules[0].claims: must narrow down");
  }

  @Test
  void aRuleCanLetItsAdminsMakeLongerTokensForItsProjects() throws Exception {
    Caller owner = issuers.recognise(provider.token("groups", List.of("owners")));
    Instant now = Instant.now();

    assertThat(owner.latestEndOfToken(owner.scope(Role.ADMIN), now))
        .contains(now.plus(Duration.ofDays(30)));
    assertThat(owner.latestEndOfToken(Scope.EVERYTHING, now)).contains(owner.expiresAt());
  }
}
