package io.sdkfactory.platform.database;

import java.util.List;
import org.hibernate.boot.registry.selector.SimpleStrategyRegistrationImpl;
import org.hibernate.boot.registry.selector.StrategyRegistration;
import org.hibernate.boot.registry.selector.StrategyRegistrationProvider;
import org.hibernate.dialect.Dialect;
import org.hibernate.dialect.H2Dialect;
import org.hibernate.dialect.PostgreSQLDialect;

/**
 * Makes {@code by-url} the name of the configured database's dialect. Quarkus does not document
 * this, so the tests run on both.
 */
public final class DialectByUrl implements StrategyRegistrationProvider {
  @Override
  public Iterable<StrategyRegistration<?>> getStrategyRegistrations() {
    Class<? extends Dialect> dialect =
        DatabaseKind.configured() == DatabaseKind.H2 ? H2Dialect.class : PostgreSQLDialect.class;
    return List.of(new SimpleStrategyRegistrationImpl<>(Dialect.class, dialect, "by-url"));
  }
}
