package io.sdkfactory.platform.settings;

import io.quarkus.runtime.configuration.MemorySize;
import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import io.smallrye.config.WithName;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;

/** The {@code sdk-factory.*} properties. */
@ConfigMapping(prefix = "sdk-factory")
public interface Settings {

  /** The installation: the folder that holds {@code containers/} and {@code sdk-templates/}. */
  Path home();

  Path dataDir();

  /** Workspaces and caches, if not in the data folder. Replicas on Kubernetes share it. */
  Optional<Path> workDir();

  @WithDefault("all")
  ReplicaRole role();

  /** Whether the service logs in JSON. Only application.properties reads this. */
  @WithDefault("false")
  boolean jsonLogs();

  /**
   * Whether to move the data to shared back ends. The launcher's {@code move} command sets this.
   */
  @WithDefault("false")
  boolean move();

  /** Whether the database has come from a backup, and so may be older than the store. */
  @WithDefault("false")
  boolean restored();

  /** Whether published SDKs are also cut into chunks. */
  @WithDefault("true")
  boolean deltas();

  /** Whether new SDKs' programs, debug information and sources are kept for debuggers. */
  @WithDefault("true")
  boolean debugFiles();

  /** Where vulnerability records are imported from. */
  Optional<List<URI>> vulnerabilityFeeds();

  @WithDefault("24h")
  Duration vulnerabilityInterval();

  /** How often each stored file is read back. */
  @WithDefault("30d")
  Duration scrubInterval();

  /** The client that is offered for download. The launcher sets this. */
  Optional<Path> clientJar();

  Optional<URI> publicUrl();

  Optional<List<Rewrite>> gitMirrors();

  /** The operator's own templates. One of these replaces a shipped template of the same name. */
  Optional<List<Path>> templateDirs();

  /** Pairs of a distro and the template that it selects. */
  Optional<List<Rewrite>> defaultTemplates();

  /** URL prefixes. If set, specs and their projects can name no other repository. */
  Optional<List<String>> allowedRepositories();

  /** Whether a spec may bring code of its own. By default, only if any repository is allowed. */
  Optional<Boolean> allowInitAndConf();

  /** The REST API of an OpenEmbedded layer index. Empty for none. */
  @WithDefault("https://layers.openembedded.org/layerindex/api/")
  Optional<URI> layerIndex();

  /** BitBake variables that a spec may set, besides the built-in ones. */
  Optional<List<String>> allowedVariables();

  Optional<Path> credentialsFile();

  /** An archive of old Debian packages, laid out as snapshot.debian.org is. */
  Optional<URI> debianSnapshots();

  /** Where debian-debug and debian-security-debug lie, if not beside the builder's mirror. */
  Optional<URI> debianDebugMirror();

  Optional<List<URI>> sourceMirrors();

  Optional<List<URI>> sstateMirrors();

  /** The hash equivalence servers that go with those mirrors: ws://…, wss://… or HOST:PORT. */
  Optional<List<String>> hashServers();

  /** Whether the Yocto Project's own sstate mirror and hash server are used too. */
  @WithDefault("false")
  boolean yoctoSstate();

  /** Whether the sstate mirrors and hash servers that a project names are used. */
  @WithDefault("true")
  boolean allowProjectSstate();

  Optional<URI> proxy();

  @WithDefault("localhost,127.0.0.1")
  List<String> noProxy();

  Builds builds();

  AccessSettings access();

  Signing signing();

  Database database();

  S3 s3();

  Kubernetes kubernetes();

  ChannelSettings channels();

  RetentionSettings retention();

  SandboxSettings sandbox();

  /** How many builds this replica runs at once. */
  default int workers() {
    return role() == ReplicaRole.API ? 0 : builds().concurrency();
  }

  /** What a replica does. */
  enum ReplicaRole {
    ALL,
    API,
    WORKER
  }

  /** PostgreSQL, in place of H2. Read by application.properties. */
  interface Database {
    Optional<String> url();

    Optional<String> user();

    Optional<String> password();
  }

  /** A bucket, in place of the data folder's files and logs. */
  interface S3 {
    Optional<String> bucket();

    @WithDefault("blobs/")
    String prefix();

    @WithDefault("${AWS_REGION:${AWS_DEFAULT_REGION:us-east-1}}")
    String region();

    Optional<URI> endpoint();

    Optional<String> accessKey();

    Optional<String> secretKey();

    /** Whether downloads are sent to the store by a pre-signed link. */
    @WithDefault("false")
    boolean redirect();

    /** The endpoint in those links, if users reach the store by another. */
    Optional<URI> publicEndpoint();
  }

  /** Jobs in a namespace, in place of containers. */
  interface Kubernetes {
    Optional<String> namespace();

    /** The volume that is mounted at the work folder. */
    @WithDefault("sdk-factory-work")
    String volumeClaim();

    /** The hosts that the cluster has nodes for. The first builds for any other. */
    Optional<List<String>> architectures();

    Optional<List<Rewrite>> nodeSelector();

    Optional<List<Rewrite>> annotations();

    Optional<List<Rewrite>> labels();

    /** The taints that jobs tolerate, each as {@code kubectl taint} writes it. */
    Optional<List<String>> tolerations();

    Optional<String> runtimeClass();

    Optional<List<String>> imagePullSecrets();

    @WithDefault("1")
    int smallCpus();

    @WithDefault("2G")
    MemorySize smallMemory();

    @WithDefault("10m")
    Duration startTimeout();
  }

  /** Who may call, and how often. */
  interface AccessSettings {
    Optional<Path> oidcFile();

    /** The first admin token, where no one could read a file that the service writes. */
    Optional<String> adminToken();

    /** Writes a further admin token at this start. */
    @WithDefault("false")
    boolean newAdminToken();

    /** How many requests each token may make in a minute, or 0 for no limit. */
    @WithDefault("0")
    int requestsPerMinute();

    /** How many requests without a token each address may make in a minute, or 0 for no limit. */
    @WithDefault("1200")
    int anonymousRequestsPerMinute();
  }

  /** Where the secret keys are, and what unlocks them. */
  interface Signing {
    /** An OpenPGP secret key to take at the first start, in place of making one. */
    Optional<Path> keyFile();

    @WithDefault("SDK Factory")
    String userId();

    Optional<String> passphrase();

    Optional<Path> passphraseFile();

    /** The previous passphrase. Keys that it unlocks get the present passphrase at start. */
    Optional<Path> oldPassphraseFile();

    @WithName("pkcs11-library")
    Optional<Path> pkcs11Library();

    @WithName("pkcs11-slot")
    OptionalLong pkcs11Slot();

    @WithName("pkcs11-pin-file")
    Optional<Path> pkcs11PinFile();

    /** A key that the token has already, to take at the first start in place of making one. */
    @WithName("pkcs11-label")
    Optional<String> pkcs11Label();
  }

  /** What holds for every channel. */
  interface ChannelSettings {
    @WithDefault("1h")
    Duration pointerLifetime();

    /** The URL prefixes that outgoing webhooks may go to. */
    Optional<List<URI>> allowedWebhookUrls();
  }

  /** What is let go besides SDKs, whose rules are each project's own. */
  interface RetentionSettings {
    @WithDefault("1h")
    Duration interval();

    /** How long a file that has been stored may wait for something to refer to it. */
    @WithDefault("24h")
    Duration grace();

    Optional<Integer> cacheDays();

    /** The size that each project's caches are trimmed to. */
    Optional<MemorySize> maxCacheSize();

    Optional<Integer> logDays();
  }

  /** The queue and its workers. */
  interface Builds {
    @WithDefault("1")
    int concurrency();

    /** How many waiting builds are resolved ahead of their turn, while every worker is busy. */
    @WithDefault("2")
    int resolvers();

    @WithDefault("200")
    int maxUnfinishedPerToken();

    @WithDefault("5000")
    int maxUnfinishedPerProject();

    /** Projects whose build step keeps its network. */
    Optional<List<String>> networkedProjects();

    /** Builds wait while less disk space than this is free. */
    @WithDefault("1G")
    MemorySize minFreeDisk();

    /**
     * Running builds fail when less disk space than this is free, so that the database has room.
     */
    @WithDefault("512M")
    MemorySize reservedDisk();

    @WithDefault("30s")
    Duration lease();

    /** How long other workers leave a running build to the one that can attach to it. */
    @WithDefault("2m")
    Duration reattachWait();

    @WithDefault("1G")
    MemorySize maxLogSize();

    @WithDefault("200G")
    MemorySize maxUnpackedSize();

    /** How long the output of a build that failed a check waits for a waiver. */
    @WithDefault("3d")
    Duration keepFailedOutput();

    /** Whether each recipe's work folder stays until the build ends. */
    @WithDefault("false")
    boolean keepWork();
  }

  /** The containers that steps run in. */
  interface SandboxSettings {
    Optional<String> engine();

    @WithDefault("localhost/sdk-factory/builder:debian-12")
    String builderImage();

    @WithDefault("localhost/sdk-factory/tester:debian-12")
    String testerImage();

    /** The base image of SDKs' container images. */
    @WithDefault("localhost/sdk-factory/sdk-base:debian-12")
    String sdkBaseImage();

    /** Further builder images, as pairs of the name that a spec uses and the image. */
    Optional<List<Rewrite>> builders();

    OptionalInt cpus();

    Optional<MemorySize> memory();

    /** Unless the operator sets this limit, it grows with the CPUs. */
    OptionalInt processes();

    @WithDefault("24h")
    Duration stepTimeout();

    Optional<List<Integer>> hostPorts();

    /** Whether the host's own addresses, and {@link #closedNetworks}, are closed to jobs. */
    @WithDefault("true")
    boolean fence();

    @WithDefault("169.254.0.0/16,fe80::/10,fd00:ec2::254/128")
    List<String> closedNetworks();

    /** If set, this proxy and the listed host ports are all that a job can reach. */
    Optional<URI> egressProxy();

    /** Given to the engine as {@code --security-opt}, such as {@code apparmor=unconfined}. */
    Optional<List<String>> securityOptions();

    /** Whom steps run as when the service is root. Otherwise they run as the service's user. */
    @WithDefault("10001")
    int userId();
  }
}
