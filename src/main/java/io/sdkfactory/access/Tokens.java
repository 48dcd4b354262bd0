package io.sdkfactory.access;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.sdkfactory.store.IdPrefix;
import io.sdkfactory.store.Timestamps;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

/** Issues, recognises and revokes API tokens. */
@ApplicationScoped
@Transactional
public class Tokens {
  // Lets secret scanners recognise a leaked token.
  static final String PREFIX = "sdkf_";

  private final TokenRows rows;
  private final Audit audit;

  Tokens(TokenRows rows, Audit audit) {
    this.rows = rows;
    this.audit = audit;
  }

  /** A new token. This is the only time that its secret is known. */
  @Schema(name = "IssuedToken")
  public record Issued(@JsonUnwrapped Token token, String secret) {}

  public Issued issue(NewToken wanted, Caller by) {
    return issue(wanted, PREFIX + Secrets.random(), by);
  }

  Issued issue(NewToken wanted, String secret, Caller by) {
    TokenRow row = new TokenRow(wanted.name(), secret, wanted.grant(), wanted.lifetime(), by);
    rows.persist(row);
    record(by, "token.created", row);
    return new Issued(row.toToken(), secret);
  }

  /** Lists the tokens whose projects all lie within a scope, newest first. */
  public List<Token> within(Scope scope) {
    return rows.list("order by createdAt desc, id").stream()
        .filter(row -> scope.covers(row.scope()))
        .map(TokenRow::toToken)
        .toList();
  }

  /** Revokes a token. The result is empty if the caller administers no such token. */
  public Optional<Token> revoke(String id, Caller by) {
    return revoke(id, false, by);
  }

  /**
   * Revokes a token and, if asked, the tokens that it created, directly or through others. Those
   * need no check of their own, as a token cannot create one that reaches further than itself.
   */
  public Optional<Token> revoke(String id, boolean withDescendants, Caller by) {
    Scope administered = by.scope(Role.ADMIN);
    String wholeId = IdPrefix.completed(id, () -> within(administered).stream().map(Token::id));
    Optional<TokenRow> found =
        rows.findByIdOptional(wholeId).filter(row -> administered.covers(row.scope()));
    Deque<TokenRow> toRevoke = new ArrayDeque<>(found.stream().toList());
    for (TokenRow row = toRevoke.poll(); row != null; row = toRevoke.poll()) {
      if (row.revokedAt == null) {
        row.revokedAt = Timestamps.now();
        record(by, "token.revoked", row);
      }
      if (withDescendants) {
        toRevoke.addAll(rows.list("createdBy", row.callerId()));
      }
    }
    return found.map(TokenRow::toToken);
  }

  Caller recognise(String secret) {
    return rows.withSecret(secret)
        .orElseThrow(() -> new CredentialRefused("The Authorization header holds no valid token."))
        .toCaller();
  }

  boolean noneWasEverIssued() {
    return rows.count() == 0;
  }

  private void record(Caller by, String action, TokenRow row) {
    Scope scope = row.scope();
    String project = scope.isEverything() || scope.projects().size() > 1 ? null : row.projects;
    audit.record(by, action, project, row.id, "%s: %s of %s".formatted(row.name, row.role, scope));
  }
}
