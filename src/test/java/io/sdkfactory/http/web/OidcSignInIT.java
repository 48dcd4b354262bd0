package io.sdkfactory.http.web;

import static org.assertj.core.api.Assertions.assertThat;

import io.sdkfactory.testing.Api;
import io.sdkfactory.testing.Browser;
import io.sdkfactory.testing.OidcProvider;
import io.sdkfactory.testing.PackagedService;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("slow")
class OidcSignInIT {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aPersonSignsInAtTheIssuerAndComesBackToThePageAskedFor(boolean hasSecret) throws Exception {
    String secret = ", clientSecretFile: " + Files.writeString(folder.resolve("secret"), "s3cret");
    try (OidcProvider provider = new OidcProvider();
        PackagedService service = new PackagedService(folder).withScriptedSteps().withReadyKey()) {
      String issuers =
          """
          issuers:
            - issuer: %s
              audience: sdk
              console: {clientId: console, label: Acme%s}
              rules:
                - {claims: {sub: "repo:acme/*"}, role: reader, projects: default}
          """
              .formatted(provider.url(), hasSecret ? secret : "");
      Api api =
          service
              .set(
                  "SDK_FACTORY_ACCESS_OIDC_FILE",
                  Files.writeString(folder.resolve("oidc.yml"), issuers))
              .start();

      try (Browser browser = new Browser(api.root(), folder, true)) {
        browser.open("/sign-in/callback?state=forged&code=stolen").awaitText("did not finish");

        browser.open("/builds?q=mine").press("Sign in with Acme");

        assertThat(browser.address()).isEqualTo("/builds?q=mine");
        assertThat(browser.find("header").getText()).contains("repo:acme/firmware");
        assertThat(browser.open("/request").text()).contains("Not allowed");
        assertThat(browser.complaints()).isEmpty();
      }
    }
  }
}
