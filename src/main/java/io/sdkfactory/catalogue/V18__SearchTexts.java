package io.sdkfactory.catalogue;

import static java.util.Objects.requireNonNullElse;

import io.quarkus.flyway.FlywayConfigurationCustomizer;
import io.sdkfactory.core.Digest;
import io.sdkfactory.engine.check.TestReport;
import io.sdkfactory.engine.spec.CanonicalJson;
import io.sdkfactory.engine.spec.Lock;
import io.sdkfactory.engine.spec.Spec;
import io.sdkfactory.platform.blobs.Blob;
import jakarta.inject.Singleton;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import org.apache.commons.lang3.StringUtils;
import org.flywaydb.core.api.configuration.FluentConfiguration;
import org.flywaydb.core.api.migration.BaseJavaMigration;
import org.flywaydb.core.api.migration.Context;
import org.jspecify.annotations.Nullable;

/** Makes the SDKs that have no search text searchable. SQL alone cannot read their records. */
@Singleton
final class V18__SearchTexts extends BaseJavaMigration implements FlywayConfigurationCustomizer {
  private static final String SDKS =
      """
      select id, spec_json, lock_json, tests_json, architecture,
        (select string_agg(name, ' ') from sdk_file where sdk_id = id),
        (select string_agg(name, ' ') from sdk_package where sdk_id = id and name like ?)
      from sdk where search_text is null
      """;
  private static final Blob UNREAD = new Blob(Digest.of(""), 0);

  @Override
  public void customize(FluentConfiguration flyway) {
    flyway.javaMigrations(this, new V22__SearchTextsWithPackages());
  }

  @Override
  public void migrate(Context context) throws SQLException {
    fill(context.getConnection());
  }

  void fill(Connection database) throws SQLException {
    try (PreparedStatement sdks = database.prepareStatement(SDKS);
        PreparedStatement update =
            database.prepareStatement(
                "update sdk set architecture = ?, search_text = ? where id = ?");
        Statement phrases = database.createStatement()) {
      sdks.setString(1, SdkTraits.COMPILER_PACKAGES + "%");
      for (ResultSet row = sdks.executeQuery(); row.next(); ) {
        Sdk sdk = sdkIn(row);
        String architecture = SdkTraits.architectureOf(sdk, wordsOf(row.getString(7)));
        update.setString(1, architecture);
        update.setString(2, SdkTraits.searchTextOf(sdk, architecture));
        update.setString(3, sdk.id());
        update.executeUpdate();
      }
      phrases.execute(
          "insert into search_phrase (id, words) select min(id), search_text from sdk"
              + " where search_text not in (select words from search_phrase) group by search_text");
    }
  }

  private static Sdk sdkIn(ResultSet row) throws SQLException {
    return SdkBuilder.builder()
        .id(row.getString(1))
        .spec(CanonicalJson.read(row.getString(2), Spec.class))
        .lock(CanonicalJson.read(row.getString(3), Lock.class))
        .tests(CanonicalJson.read(row.getString(4), TestReport.class))
        .architecture(row.getString(5))
        .files(
            wordsOf(row.getString(6)).stream()
                .map(name -> new SdkFile(name, FileRole.INSTALLER, UNREAD, UNREAD))
                .toList())
        .build();
  }

  private static List<String> wordsOf(@Nullable String text) {
    return List.of(StringUtils.split(requireNonNullElse(text, "")));
  }
}
