package io.sdkfactory.settings;

import io.quarkus.runtime.configuration.MemorySize;
import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** The {@code sdk-factory.*} properties. */
@ConfigMapping(prefix = "sdk-factory")
public interface Settings {

  /** The installation: the folder that holds {@code containers/} and {@code sdk-templates/}. */
  Path home();

  Path dataDir();

  Optional<URI> publicUrl();

  Optional<List<Rewrite>> gitMirrors();

  /** The operator's own templates. One of these replaces a shipped template of the same name. */
  Optional<List<Path>> templateDirs();

  /** Pairs of a distro and the template that it selects. */
  Optional<List<Rewrite>> defaultTemplates();

  /** URL prefixes. If set, specs and their kas files can name no other repository. */
  Optional<List<String>> allowedRepositories();

  /** BitBake variables that a spec may set, besides the built-in ones. */
  Optional<List<String>> allowedVariables();

  Optional<Path> credentialsFile();

  Optional<List<URI>> sourceMirrors();

  Optional<List<URI>> sstateMirrors();

  Optional<URI> proxy();

  @WithDefault("localhost,127.0.0.1")
  List<String> noProxy();

  Builds builds();

  SandboxSettings sandbox();

  /** The queue and its workers. */
  interface Builds {
    @WithDefault("1")
    int concurrency();

    @WithDefault("200")
    int maxUnfinishedPerToken();

    @WithDefault("30s")
    Duration lease();

    @WithDefault("1G")
    MemorySize maxLogSize();

    @WithDefault("200G")
    MemorySize maxUnpackedSize();
  }

  /** The containers that steps run in. */
  interface SandboxSettings {
    Optional<String> engine();

    @WithDefault("localhost/sdk-factory/builder:debian-12")
    String builderImage();

    @WithDefault("localhost/sdk-factory/tester:debian-12")
    String testerImage();

    /** Further builder images, as pairs of the name that a spec uses and the image. */
    Optional<List<Rewrite>> builders();

    OptionalInt cpus();

    Optional<MemorySize> memory();

    @WithDefault("4096")
    int processes();

    @WithDefault("24h")
    Duration stepTimeout();

    Optional<List<Integer>> hostPorts();

    /** Whom steps run as when the service is root. Otherwise they run as the service's user. */
    @WithDefault("10001")
    int userId();
  }
}
