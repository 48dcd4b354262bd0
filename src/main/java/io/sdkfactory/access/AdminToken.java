package io.sdkfactory.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quarkus.runtime.StartupEvent;
import io.sdkfactory.settings.Settings;
import io.sdkfactory.store.DataFolder;
import io.sdkfactory.store.Locks;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.transaction.Transactional;
import java.io.IOException;
import org.jboss.logging.Logger;

/** Writes {@code admin.token}: at the first start, and for an operator who has been locked out. */
@ApplicationScoped
class AdminToken {
  private static final Logger LOG = Logger.getLogger(AdminToken.class);

  /** The file is written before the commit: a crash leaves no token that nobody holds. */
  @Transactional(rollbackOn = Exception.class)
  void write(
      @Observes StartupEvent start, Tokens tokens, DataFolder data, Locks locks, Settings settings)
      throws IOException {
    locks.take(Locks.Name.KEYS);
    if (tokens.noneWasEverIssued() || settings.access().newAdminToken()) {
      Grant everything = new Grant(Role.ADMIN, Scope.EVERYTHING);
      String secret = tokens.issue("admin", everything, null, Caller.service("start")).secret();
      DataFolder.writeSecret(data.file("admin.token"), (secret + "\n").getBytes(UTF_8));
      LOG.infof("Wrote the admin token to %s", data.file("admin.token"));
    }
  }
}
