package io.sdkfactory.platform.operations;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Copies every row from H2 to an empty PostgreSQL database with the same schema. */
record TableCopy(Connection from, Connection to) {
  private static final Set<String> FILLED_BY_MIGRATIONS =
      Set.of("flyway_schema_history", "named_lock");
  private static final int BATCH = 1000;

  /** Lists the tables to copy, in an order that their foreign keys allow. */
  List<String> tables() throws SQLException {
    Set<String> ordered = new LinkedHashSet<>();
    try (ResultSet tables =
        to.getMetaData().getTables(null, to.getSchema(), "%", new String[] {"TABLE"})) {
      while (tables.next()) {
        addAfterParents(tables.getString("TABLE_NAME"), ordered);
      }
    }
    return ordered.stream().filter(table -> !FILLED_BY_MIGRATIONS.contains(table)).toList();
  }

  /** Copies a table, and returns the number of rows. */
  long copy(String table) throws SQLException {
    // A retry refers to an earlier build.
    String select =
        "select * from " + table + (table.equals("build") ? " order by created_at" : "");
    long count = 0;
    try (Statement query = from.createStatement();
        ResultSet rows = query.executeQuery(select);
        PreparedStatement insert = to.prepareStatement(insertInto(table, rows.getMetaData()))) {
      while (rows.next()) {
        for (int column = 1; column <= rows.getMetaData().getColumnCount(); column++) {
          insert.setObject(column, rows.getObject(column));
        }
        insert.addBatch();
        if (++count % BATCH == 0) {
          insert.executeBatch();
        }
      }
      insert.executeBatch();
    }
    return count;
  }

  static String valueOf(Connection database, String query) throws SQLException {
    try (Statement statement = database.createStatement();
        ResultSet result = statement.executeQuery(query)) {
      return result.next() ? String.valueOf(result.getString(1)) : "";
    }
  }

  private void addAfterParents(String table, Set<String> ordered) throws SQLException {
    try (ResultSet keys = to.getMetaData().getImportedKeys(null, to.getSchema(), table)) {
      while (keys.next()) {
        if (!keys.getString("PKTABLE_NAME").equals(table)) {
          addAfterParents(keys.getString("PKTABLE_NAME"), ordered);
        }
      }
    }
    ordered.add(table);
  }

  private static String insertInto(String table, ResultSetMetaData columns) throws SQLException {
    List<String> names = new ArrayList<>();
    for (int column = 1; column <= columns.getColumnCount(); column++) {
      names.add(columns.getColumnName(column));
    }
    return "insert into %s (%s) values (%s)"
        .formatted(
            table,
            String.join(", ", names),
            String.join(", ", Collections.nCopies(names.size(), "?")));
  }
}
