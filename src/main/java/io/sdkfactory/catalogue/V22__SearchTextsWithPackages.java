package io.sdkfactory.catalogue;

import java.sql.SQLException;
import org.flywaydb.core.api.migration.BaseJavaMigration;
import org.flywaydb.core.api.migration.Context;

/** Fills in the search texts that the migration before it has emptied. */
final class V22__SearchTextsWithPackages extends BaseJavaMigration {
  @Override
  public void migrate(Context context) throws SQLException {
    new V18__SearchTexts().fill(context.getConnection());
  }
}
