package io.sdkfactory.platform.access;

import static java.util.Objects.requireNonNull;

import io.quarkus.hibernate.orm.panache.PanacheRepositoryBase;
import io.sdkfactory.core.Digest;
import io.sdkfactory.engine.spec.CanonicalJson;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.time.Duration;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;

/**
 * Opens, recognises and closes browsers' sessions. The cookie holds nothing but a random secret.
 */
@ApplicationScoped
@Transactional
@RequiredArgsConstructor
public class Sessions implements PanacheRepositoryBase<SessionRow, String> {
  public static final String COOKIE = "sdk-factory-session";
  public static final Duration LIFETIME = Duration.ofHours(12);

  private final Tokens tokens;
  private final Clock clock;

  /** Opens a session for the holder of a token, and returns the session's secret. */
  public String openWithToken(String token) {
    TokenRow row =
        tokens
            .withSecret(token)
            .orElseThrow(() -> new CredentialRefused("That is not a token of this service's."));
    row.requireValid(clock.instant());
    return open(row.id, null);
  }

  public String openAs(Caller caller) {
    return open(null, caller);
  }

  public void close(String secret) {
    deleteById(Digest.of(secret).hex());
  }

  Caller recognise(String secret) {
    SessionRow row =
        findByIdOptional(Digest.of(secret).hex())
            .filter(found -> found.expiresAt.isAfter(clock.instant()))
            .orElseThrow(() -> new CredentialRefused("The session has ended."));
    if (row.callerJson == null) {
      return tokens.findById(requireNonNull(row.tokenId)).toCaller(clock.instant());
    }
    Caller person = CanonicalJson.read(row.callerJson, Caller.class);
    return new Caller(person.id(), person.name(), person.grants(), row.expiresAt);
  }

  private String open(@Nullable String tokenId, @Nullable Caller caller) {
    delete("expiresAt < ?1", clock.instant());
    String secret = Secrets.random();
    SessionRow row = new SessionRow();
    row.secretSha256 = Digest.of(secret).hex();
    row.tokenId = tokenId;
    row.callerJson = caller == null ? null : CanonicalJson.write(caller);
    row.expiresAt = clock.instant().plus(LIFETIME);
    persist(row);
    return secret;
  }
}
