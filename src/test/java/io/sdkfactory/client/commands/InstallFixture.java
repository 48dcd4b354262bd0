package io.sdkfactory.client.commands;

import io.sdkfactory.platform.signing.Keys;
import io.sdkfactory.testing.Cli;
import io.sdkfactory.testing.FaultyProxy;
import io.sdkfactory.testing.Shelf;
import jakarta.inject.Inject;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A client behind a proxy that can misbehave, and small SDKs for it to install. */
abstract class InstallFixture {
  @Inject Shelf shelf;
  @Inject Keys keys;
  @TempDir Path home;

  final String spec = "{distro: poky, project: " + Shelf.newProject() + "}";
  FaultyProxy network;
  Cli cli;
  Path target;
  Path ran;

  @BeforeEach
  void connect() throws IOException {
    network = new FaultyProxy(shelf.api().root());
    cli =
        Cli.of(shelf.api(), home)
            .with("SDK_FACTORY_URL", network.url())
            .with("SDK_FACTORY_KEY", keys.newest());
    target = home.resolve("sdk");
    ran = home.resolve("ran");
  }

  @AfterEach
  void disconnect() {
    network.close();
  }

  String publish() throws Exception {
    return shelf.publishInstallable(spec, "echo >> " + ran).id();
  }
}
