package io.sdkfactory.engine;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.type.TypeReference;
import io.quarkus.runtime.Startup;
import io.sdkfactory.engine.spec.TextForm;
import io.sdkfactory.engine.spec.Yaml;
import io.sdkfactory.platform.settings.BadSettingException;
import io.sdkfactory.platform.settings.Settings;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The operator's named credentials. Read for each step, so that a change needs no restart. */
@Startup
@Singleton
public final class Credentials {
  private final Optional<Path> file;

  public Credentials(Settings settings) {
    file = settings.credentialsFile().map(Path::toAbsolutePath);
    grantedTo("default");
  }

  /** The credentials that a project may use: netrc entries, and SSH keys by name. */
  record Grant(List<Password> passwords, Map<String, SshKey> sshKeys) {}

  record Password(String host, String username, String secret) {}

  record SshKey(String host, String privateKey, String knownHosts) {}

  /** One entry of the file. Paths are relative to it. */
  record Entry(
      @JsonProperty(required = true) List<String> projects,
      @JsonProperty(required = true) String host,
      @Nullable String username,
      @Nullable String passwordFile,
      @Nullable String sshKeyFile,
      @Nullable String knownHostsFile) {}

  Grant grantedTo(String project) {
    Grant grant = new Grant(new ArrayList<>(), new TreeMap<>());
    if (file.isEmpty()) {
      return grant;
    }
    try {
      Map<String, Entry> entries =
          Yaml.MAPPER.readValue(file.get().toFile(), new TypeReference<>() {});
      Grant withheld = new Grant(new ArrayList<>(), new TreeMap<>());
      for (Map.Entry<String, Entry> named : entries.entrySet()) {
        add(
            named.getKey(),
            named.getValue(),
            named.getValue().projects().contains(project) ? grant : withheld);
      }
      return grant;
    } catch (JsonProcessingException e) {
      throw unusable(e.getOriginalMessage().lines().findFirst().orElse(""));
    } catch (IOException e) {
      throw unusable(e.toString());
    }
  }

  private void add(String name, Entry entry, Grant grant) throws IOException {
    if (TextForm.NAME.fault(name).or(() -> TextForm.NAME.fault(entry.host())).isPresent()) {
      throw unusable(
          "the name and host of '" + name + "' have to be plain names, without a scheme or port");
    }
    if (entry.username() != null && entry.passwordFile() != null) {
      String secret = read(entry.passwordFile()).strip();
      if (!(entry.username() + secret).matches("[\\p{Graph}&&[^\"\\\\]]+") || secret.isEmpty()) {
        throw unusable(
            "the user name and password of '"
                + name
                + "' cannot hold spaces, quotes or backslashes");
      }
      grant.passwords().add(new Password(entry.host(), entry.username(), secret));
    } else if (entry.sshKeyFile() != null && entry.knownHostsFile() != null) {
      grant
          .sshKeys()
          .put(
              name,
              new SshKey(entry.host(), read(entry.sshKeyFile()), read(entry.knownHostsFile())));
    } else {
      throw unusable(
          "'" + name + "' needs username and passwordFile, or sshKeyFile and knownHostsFile");
    }
  }

  private String read(String relative) throws IOException {
    return Files.readString(file.orElseThrow().resolveSibling(relative));
  }

  private static BadSettingException unusable(String reason) {
    return new BadSettingException("SDK_FACTORY_CREDENTIALS_FILE cannot be used: " + reason);
  }
}
