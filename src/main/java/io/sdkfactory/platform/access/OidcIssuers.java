package io.sdkfactory.platform.access;

import static java.util.stream.Collectors.joining;

import io.quarkus.runtime.Startup;
import io.sdkfactory.engine.spec.Documents;
import io.sdkfactory.engine.spec.InvalidDocumentException;
import io.sdkfactory.platform.settings.BadSettingException;
import io.sdkfactory.platform.settings.Settings;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jboss.logging.Logger;
import org.jose4j.jwt.consumer.ErrorCodeValidator;
import org.jose4j.jwt.consumer.InvalidJwtException;
import org.jose4j.jwt.consumer.JwtConsumerBuilder;

/** The issuers in {@code SDK_FACTORY_ACCESS_OIDC_FILE}. */
@Startup
@Singleton
public final class OidcIssuers {
  private static final Logger LOG = Logger.getLogger(OidcIssuers.class);

  private final List<OidcIssuer> issuers;

  OidcIssuers(Settings settings) {
    issuers = settings.access().oidcFile().map(OidcIssuers::read).orElse(List.of());
  }

  /** Returns the sign-ins of the issuers that people can use for the console. */
  public List<OidcSignIn> forPeople() {
    return issuers.stream().flatMap(issuer -> issuer.signIn().stream()).toList();
  }

  Caller recognise(String token) {
    try {
      String claimed = unverifiedIssuer(token);
      return issuers.stream()
          .filter(issuer -> issuer.url().equals(claimed))
          .findFirst()
          .orElseThrow(() -> new CredentialRefused("The token's issuer is not one that we trust."))
          .recognise(token);
    } catch (InvalidJwtException e) {
      throw refusal(e);
    } catch (IOException e) {
      LOG.warnf("Cannot get an OIDC issuer's keys: %s", e);
      throw new CredentialRefused("The keys of the token's issuer cannot be had just now.");
    }
  }

  static CredentialRefused refusal(InvalidJwtException e) {
    // The exception's own message quotes the whole token, so it must not be shown.
    String reasons =
        e.getErrorDetails().stream()
            .map(ErrorCodeValidator.Error::getErrorMessage)
            .map(reason -> reason.replaceFirst("(?s)[:(]? ?(\\(cause|JsonWeb|org\\.jose4j).*", ""))
            .collect(joining(" "));
    return new CredentialRefused("The OIDC token is not valid: " + reasons);
  }

  /** Reads a token's issuer without verifying it. Use it only to choose the keys to verify with. */
  private static String unverifiedIssuer(String token) throws InvalidJwtException {
    return String.valueOf(
        new JwtConsumerBuilder()
            .setSkipAllValidators()
            .setDisableRequireSignature()
            .setSkipSignatureVerification()
            .build()
            .processToClaims(token)
            .getClaimValue("iss"));
  }

  private static List<OidcIssuer> read(Path file) {
    try {
      return Documents.read(
          Files.readAllBytes(file), fields -> fields.records("issuers", OidcIssuer::new));
    } catch (IOException e) {
      throw new BadSettingException("SDK_FACTORY_ACCESS_OIDC_FILE cannot be read: " + e);
    } catch (InvalidDocumentException e) {
      throw new BadSettingException(
          "SDK_FACTORY_ACCESS_OIDC_FILE cannot be used: " + e.getMessage());
    }
  }
}
