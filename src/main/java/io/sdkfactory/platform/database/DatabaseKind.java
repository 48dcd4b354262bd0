package io.sdkfactory.platform.database;

import io.sdkfactory.platform.settings.BadSettingException;
import org.eclipse.microprofile.config.ConfigProvider;

/** The databases that the service runs on. */
public enum DatabaseKind {
  H2,
  POSTGRESQL;

  public static DatabaseKind configured() {
    return of(ConfigProvider.getConfig().getValue("quarkus.datasource.jdbc.url", String.class));
  }

  static DatabaseKind of(String url) {
    if (url.startsWith("jdbc:h2:") || url.startsWith("jdbc:postgresql:")) {
      return url.startsWith("jdbc:h2:") ? H2 : POSTGRESQL;
    }
    throw new BadSettingException("SDK_FACTORY_DATABASE_URL must start with jdbc:postgresql:");
  }
}
