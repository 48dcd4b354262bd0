package io.sdkfactory.platform.database;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.transaction.Transactional;
import lombok.RequiredArgsConstructor;

/**
 * Locks in the database, held to the end of the transaction. Take one before reading any row. What
 * they guard changes briefly, so no change has to reason about another, here or on another replica.
 */
@ApplicationScoped
@RequiredArgsConstructor
public class Locks {
  /** What a lock guards. */
  public enum Name {
    /** The queue, channels, holds, and which SDKs are available. */
    STATE,
    /** Claims on stored files, and their deletion. */
    STORE,
    KEYS
  }

  private final EntityManager database;
  private final boolean shared = DatabaseKind.configured() == DatabaseKind.POSTGRESQL;

  @Transactional(Transactional.TxType.MANDATORY)
  public void take(Name name) {
    limitIdleTime();
    database
        .createNativeQuery("select name from named_lock where name = ?1 for update")
        .setParameter(1, name.name())
        .getResultList();
  }

  /**
   * Limits how long this transaction may be idle, so that a frozen replica cannot hold a lock for
   * ever.
   */
  @Transactional(Transactional.TxType.MANDATORY)
  public void limitIdleTime() {
    if (shared) {
      database
          .createNativeQuery("set local idle_in_transaction_session_timeout = '15s'")
          .executeUpdate();
    }
  }
}
