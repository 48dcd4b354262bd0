package io.sdkfactory.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.stream.Stream;
import org.testcontainers.containers.Container;
import org.testcontainers.containers.GenericContainer;

/** A PostgreSQL server on a loopback port, in a container. */
public final class Postgres implements AutoCloseable {
  private final int port = PackagedService.freePort();
  private final GenericContainer<?> container =
      Containers.of("localhost/sdk-factory/postgres:debian-12")
          .withNetworkMode("host")
          .withCommand("sleep", "infinity");

  public Postgres() throws Exception {
    container.start();
    start();
  }

  public String url() {
    return "jdbc:postgresql://127.0.0.1:" + port + "/postgres";
  }

  public Connection connect() throws SQLException {
    return DriverManager.getConnection(url(), "postgres", "");
  }

  public void start() throws Exception {
    control("start", "--log=/tmp/log", "--options=-h 127.0.0.1 -p " + port);
  }

  /** As a crash would. */
  public void stop() throws Exception {
    control("stop", "--mode=immediate");
  }

  @Override
  public void close() {
    container.stop();
  }

  private void control(String... words) throws Exception {
    Container.ExecResult result =
        container.execInContainer(
            Stream.concat(
                    Stream.of("pg_ctl", "--pgdata=/var/lib/postgresql/tests"), Stream.of(words))
                .toArray(String[]::new));
    assertThat(result.getExitCode()).as(result.toString()).isZero();
  }
}
