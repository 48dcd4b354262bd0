package io.sdkfactory.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quarkus.hibernate.orm.panache.PanacheRepositoryBase;
import io.quarkus.runtime.StartupEvent;
import io.sdkfactory.store.DataFolder;
import io.sdkfactory.store.Digest;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.transaction.Transactional;
import java.io.IOException;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.Optional;
import org.jboss.logging.Logger;

/** Issues and recognises API tokens. */
@ApplicationScoped
class Tokens implements PanacheRepositoryBase<TokenRow, String> {
  private static final Logger LOG = Logger.getLogger(Tokens.class);
  // Lets secret scanners recognise a leaked token.
  private static final String PREFIX = "sdkf_";

  private final SecureRandom random = new SecureRandom();

  /** The file is written first: a crash in between leaves no token that nobody holds. */
  @Transactional(rollbackOn = Exception.class)
  void makeFirstToken(@Observes StartupEvent start, DataFolder data) throws IOException {
    if (count() == 0) {
      byte[] bits = new byte[32];
      random.nextBytes(bits);
      String secret = PREFIX + HexFormat.of().formatHex(bits);
      DataFolder.writeSecret(data.file("admin.token"), (secret + "\n").getBytes(UTF_8));
      persist(new TokenRow("admin", secret));
      LOG.infof("Wrote the admin token to %s", data.file("admin.token"));
    }
  }

  /** The name of the token that has this secret. */
  @Transactional
  Optional<String> recognise(String secret) {
    return find("secretSha256", Digest.of(secret).hex()).firstResultOptional().map(row -> row.name);
  }
}
