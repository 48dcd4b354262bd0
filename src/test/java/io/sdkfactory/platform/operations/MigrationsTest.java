package io.sdkfactory.platform.operations;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.sql.Connection;
import java.sql.Statement;
import java.util.List;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;
import org.junit.jupiter.api.Test;

/** Migrations that rewrite rows, run on rows as a release left them, in a schema of their own. */
@QuarkusTest
class MigrationsTest {
  @Inject DataSource database;

  private void migrate(String schema, String version) {
    Flyway.configure().dataSource(database).schemas(schema).target(version).load().migrate();
  }

  @Test
  void tokensAreGivenTheirMakersFromTheAuditLog() throws Exception {
    migrate("TOKENS", "7");
    try (Connection connection = database.getConnection();
        Statement sql = connection.createStatement()) {
      sql.execute(
          """
          insert into "TOKENS".token (id, name, secret_sha256, created_at) values ('child', 'ci', 'x', now());
          insert into "TOKENS".audit_event (happened_at, actor, actor_id, action, subject, detail) values
            (now(), 'release', 'parent', 'token.created', 'child', ''),
            (now(), 'other', 'other', 'token.revoked', 'child', '')
          """);

      migrate("TOKENS", "latest");

      assertThat(
              TableCopy.valueOf(
                  connection,
                  "select created_by || ' ' || creator_name from \"TOKENS\".token where id = 'child'"))
          .isEqualTo("parent release");
    }
  }

  @Test
  void packagesAndSpecsAreGivenTheAgeOfTheirSdk() throws Exception {
    migrate("EARLIER", "6");
    try (Connection connection = database.getConnection();
        Statement sql = connection.createStatement()) {
      sql.execute(
          """
          insert into "EARLIER".signing_key (fingerprint, packets_base64, created_at) values ('k', '', now());
          insert into "EARLIER".sdk (id, build_id, created_at, engine, project, template, machine, distro, image, kind,
              host, input_digest, checkout_digest, spec_json, lock_json, tests_json, tested, installed_size, key_fingerprint)
            select id, id, now() - age * interval '1' day, '', '', '', '', '', '', '', '', '', '', '', '', '', true, 0, 'k'
            from (values ('old', 9), ('new', 1)) as sdks(id, age);
          insert into "EARLIER".sdk_spec select id, 'spec' from "EARLIER".sdk;
          insert into "EARLIER".sdk_package (sdk_id, ordinal, side, name, architecture, version)
            select id, 0, 'TARGET', 'libc6', 'arm', '1' from "EARLIER".sdk
          """);

      migrate("EARLIER", "latest");

      for (String table : List.of("sdk_spec", "sdk_package")) {
        String alike =
            "select count(*) from \"EARLIER\".sdk s join \"EARLIER\".%s t on t.sdk_id = s.id and t.sdk_created_at = s.created_at";
        assertThat(TableCopy.valueOf(connection, alike.formatted(table))).as(table).isEqualTo("2");
      }
    }
  }
}
