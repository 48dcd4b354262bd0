package io.sdkfactory.platform.database;

import java.sql.Connection;
import java.sql.Driver;
import java.sql.DriverPropertyInfo;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.util.Properties;
import java.util.ServiceLoader;
import java.util.logging.Logger;

/** Hands each URL to its own database's driver. */
public final class DriverByUrl implements Driver {
  @Override
  public Connection connect(String url, Properties properties) throws SQLException {
    return driverOf(url).connect(url, properties);
  }

  @Override
  public boolean acceptsURL(String url) throws SQLException {
    return driverOf(url).acceptsURL(url);
  }

  @Override
  public DriverPropertyInfo[] getPropertyInfo(String url, Properties properties)
      throws SQLException {
    return driverOf(url).getPropertyInfo(url, properties);
  }

  @Override
  public int getMajorVersion() {
    return 1;
  }

  @Override
  public int getMinorVersion() {
    return 0;
  }

  @Override
  public boolean jdbcCompliant() {
    return false;
  }

  @Override
  public Logger getParentLogger() throws SQLFeatureNotSupportedException {
    throw new SQLFeatureNotSupportedException();
  }

  private static Driver driverOf(String url) throws SQLException {
    for (Driver driver : ServiceLoader.load(Driver.class, DriverByUrl.class.getClassLoader())) {
      if (driver.acceptsURL(url)) {
        return driver;
      }
    }
    throw new SQLException("The database's URL is neither H2's nor PostgreSQL's");
  }
}
