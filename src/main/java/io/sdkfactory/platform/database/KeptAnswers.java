package io.sdkfactory.platform.database;

import io.quarkus.hibernate.orm.panache.PanacheRepositoryBase;
import io.quarkus.runtime.StartupEvent;
import io.sdkfactory.core.Digest;
import io.sdkfactory.platform.Chores;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.time.Duration;
import java.util.Optional;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;

/** The answers to requests that had an idempotency key, each kept with its request's change. */
@ApplicationScoped
@RequiredArgsConstructor
public class KeptAnswers implements PanacheRepositoryBase<KeptAnswerRow, String> {
  private static final Duration LIFETIME = Duration.ofHours(24);

  private final Clock clock;

  /** An answer, and the digest of the request that got it. */
  public record Answer(Digest request, int status, @Nullable String location, String json) {}

  @Transactional(Transactional.TxType.MANDATORY)
  public Optional<Answer> under(Digest key) {
    return findByIdOptional(key.hex()).map(KeptAnswerRow::toAnswer);
  }

  @Transactional(Transactional.TxType.MANDATORY)
  public void keep(Digest key, Answer answer) {
    persist(new KeptAnswerRow(key, answer, clock.instant()));
  }

  @Transactional(Transactional.TxType.MANDATORY)
  public void forget(Digest key) {
    deleteById(key.hex());
    flush();
  }

  void start(@Observes StartupEvent event, Chores chores) {
    chores.always("forgetting old answers", Duration.ofMinutes(10), this::forgetOld);
  }

  @Transactional
  void forgetOld() {
    delete("createdAt < ?1", clock.instant().minus(LIFETIME));
  }
}
