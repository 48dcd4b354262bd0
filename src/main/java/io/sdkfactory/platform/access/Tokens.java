package io.sdkfactory.platform.access;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.quarkus.hibernate.orm.panache.PanacheRepositoryBase;
import io.sdkfactory.core.Digest;
import io.sdkfactory.engine.spec.InvalidDocumentException;
import io.sdkfactory.platform.database.IdPrefix;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import lombok.RequiredArgsConstructor;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** Issues, recognises and revokes API tokens. */
@ApplicationScoped
@Transactional
@RequiredArgsConstructor
public class Tokens implements PanacheRepositoryBase<TokenRow, String> {
  // Lets secret scanners recognise a leaked token.
  static final String PREFIX = "sdkf_";

  private final Audit audit;
  private final Clock clock;

  /** A new token. This is the only time that its secret is known. */
  @Schema(name = "IssuedToken")
  public record Issued(@JsonUnwrapped Token token, String secret) {}

  /** A revoked token, and how many of the tokens that it made, or those made, still work. */
  @Schema(name = "RevokedToken")
  public record Revoked(@JsonUnwrapped Token token, int workingDescendants) {}

  public Issued issue(NewToken wanted, Caller by) {
    return issue(wanted, PREFIX + Secrets.random(), by);
  }

  Issued issue(NewToken wanted, String secret, Caller by) {
    TokenRow row = new TokenRow();
    row.id = UUID.randomUUID().toString();
    row.name = wanted.name();
    row.secretSha256 = Digest.of(secret).hex();
    row.role = wanted.grant().role();
    row.projects = wanted.grant().projects().toString();
    row.expiresAt = endOf(wanted, by);
    row.createdAt = clock.instant();
    row.createdBy = by.id();
    row.creatorName = by.name();
    persist(row);
    record(by, "token.created", row);
    return new Issued(row.toToken(), secret);
  }

  private @Nullable Instant endOf(NewToken wanted, Caller maker) {
    Instant now = clock.instant();
    Instant latest = maker.latestEndOfToken(wanted.grant().projects(), now).orElse(null);
    Instant asked = wanted.lifetime() == null ? latest : now.plus(wanted.lifetime());
    if (asked != null && latest != null && asked.isAfter(latest)) {
      throw new InvalidDocumentException(
          "expiresIn",
          "is longer than its maker allows; a token that you make now can last until "
              + latest.truncatedTo(ChronoUnit.SECONDS));
    }
    return asked;
  }

  /** Lists the tokens whose projects all lie within a scope, newest first. */
  public List<Token> within(Scope scope) {
    return list("order by createdAt desc, id").stream()
        .filter(row -> scope.covers(row.scope()))
        .map(TokenRow::toToken)
        .toList();
  }

  /**
   * Revokes a token and, if asked, the tokens that it created, directly or through others. Those
   * need no check of their own, as a token cannot create one that reaches further than itself. The
   * result is empty if the caller administers no such token.
   */
  public Optional<Revoked> revoke(String id, boolean withDescendants, Caller by) {
    Scope administered = by.scope(Role.ADMIN);
    String wholeId = IdPrefix.completed(id, () -> within(administered).stream().map(Token::id));
    Optional<TokenRow> found =
        findByIdOptional(wholeId).filter(row -> administered.covers(row.scope()));
    return found.map(
        token -> {
          List<TokenRow> descendants = descendantsOf(token);
          revoke(token, by);
          if (withDescendants) {
            descendants.forEach(row -> revoke(row, by));
          }
          descendants.removeIf(row -> !row.toToken().status().equals("active"));
          return new Revoked(token.toToken(), descendants.size());
        });
  }

  private void revoke(TokenRow row, Caller by) {
    if (row.revokedAt == null) {
      row.revokedAt = clock.instant();
      record(by, "token.revoked", row);
    }
  }

  private List<TokenRow> descendantsOf(TokenRow token) {
    List<TokenRow> found = new ArrayList<>(list("createdBy", token.callerId()));
    for (int next = 0; next < found.size(); next++) {
      found.addAll(list("createdBy", found.get(next).callerId()));
    }
    return found;
  }

  Caller recognise(String secret) {
    return withSecret(secret)
        .orElseThrow(() -> new CredentialRefused("The Authorization header holds no valid token."))
        .toCaller(clock.instant());
  }

  Optional<TokenRow> withSecret(String secret) {
    return find("secretSha256", Digest.of(secret).hex()).firstResultOptional();
  }

  boolean noneWasEverIssued() {
    return count() == 0;
  }

  private void record(Caller by, String action, TokenRow row) {
    Scope scope = row.scope();
    String project = scope.isEverything() || scope.projects().size() > 1 ? null : row.projects;
    audit.record(by, action, project, row.id, "%s: %s of %s".formatted(row.name, row.role, scope));
  }
}
