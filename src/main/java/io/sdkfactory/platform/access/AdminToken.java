package io.sdkfactory.platform.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quarkus.runtime.StartupEvent;
import io.sdkfactory.platform.DataFolder;
import io.sdkfactory.platform.database.Locks;
import io.sdkfactory.platform.settings.BadSettingException;
import io.sdkfactory.platform.settings.Settings;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.transaction.Transactional;
import java.io.IOException;
import java.util.Optional;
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
    NewToken admin = new NewToken("admin", new Grant(Role.ADMIN, Scope.EVERYTHING), null);
    Optional<String> given = settings.access().adminToken().map(String::strip);
    if (tokens.noneWasEverIssued() && given.isPresent()) {
      if (!given.get().matches("[\\w+/=-]{32,}")) {
        throw new BadSettingException(
            "SDK_FACTORY_ACCESS_ADMIN_TOKEN must be 32 or more random letters and digits");
      }
      tokens.issue(admin, given.get(), Caller.service("start"));
    } else if (tokens.noneWasEverIssued() || settings.access().newAdminToken()) {
      String secret = tokens.issue(admin, Caller.service("start")).secret();
      DataFolder.writeSecret(data.file("admin.token"), (secret + "\n").getBytes(UTF_8));
      LOG.infof("Wrote the admin token to %s", data.file("admin.token"));
    }
  }
}
