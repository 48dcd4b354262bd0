package io.sdkfactory.client.commands;

import com.fasterxml.jackson.databind.JsonNode;
import io.sdkfactory.client.Answer;
import io.sdkfactory.client.Cache;
import io.sdkfactory.client.Connections;
import io.sdkfactory.client.Credential;
import io.sdkfactory.client.Failure;
import io.sdkfactory.client.GitHubTokens;
import io.sdkfactory.client.Identities;
import io.sdkfactory.client.Installer;
import io.sdkfactory.client.LockFile;
import io.sdkfactory.client.Login;
import io.sdkfactory.client.Pointers;
import io.sdkfactory.client.Service;
import io.sdkfactory.client.Shell;
import io.sdkfactory.client.Terminal;
import io.sdkfactory.client.Trust;
import io.sdkfactory.core.verify.Fingerprint;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The options that every command takes, and the parts that are made from them. */
final class Client {
  @Option(
      names = "--url",
      paramLabel = "URL",
      scope = ScopeType.INHERIT,
      description = "The service (SDK_FACTORY_URL; as at login; http://127.0.0.1:8080).")
  @Nullable String url;

  @Option(
      names = "--token-file",
      paramLabel = "FILE",
      scope = ScopeType.INHERIT,
      description = "Holds the token (SDK_FACTORY_TOKEN_FILE; or SDK_FACTORY_TOKEN itself).")
  @Nullable Path tokenFile;

  @Option(
      names = "--key",
      paramLabel = "FINGERPRINT",
      split = ",",
      scope = ScopeType.INHERIT,
      description = "Trust this key, and its successors (SDK_FACTORY_KEY).")
  List<String> keys = new ArrayList<>();

  @Option(
      names = "--ca-file",
      paramLabel = "FILE",
      scope = ScopeType.INHERIT,
      description = "A private CA's certificates (SDK_FACTORY_CA_FILE).")
  @Nullable Path caFile;

  @Option(
      names = "--cache-dir",
      paramLabel = "DIR",
      scope = ScopeType.INHERIT,
      description = "Downloads and SDKs (SDK_FACTORY_CACHE_DIR; ~/.cache/sdk-factory).")
  @Nullable Path cacheDir;

  @Option(
      names = "--json",
      scope = ScopeType.INHERIT,
      description = "Print the result, or the error, as JSON.")
  boolean json;

  final Terminal terminal;
  final Map<String, String> environment;
  private @Nullable Service service;
  private @Nullable Trust trust;

  Client(Map<String, String> environment, Terminal terminal) {
    this.environment = environment;
    this.terminal = terminal;
  }

  Service service() throws IOException {
    if (service == null) {
      Connections connections = connections();
      Credential credential = credential(connections);
      service = new Service(Service.rootOf(address()), credential, connections, terminal);
    }
    return service;
  }

  /** Makes every later call with this token, whatever the environment has. */
  void useToken(String token) throws IOException {
    Credential credential = Credential.fixed(Optional.of(token));
    service = new Service(Service.rootOf(address()), credential, connections(), terminal);
  }

  String address() throws IOException {
    Optional<String> given = Optional.ofNullable(url).or(() -> variable("SDK_FACTORY_URL"));
    return given.isPresent()
        ? given.get()
        : Login.read(loginFile()).map(Login::url).orElse("http://127.0.0.1:8080");
  }

  Path loginFile() {
    return home("XDG_CONFIG_HOME", ".config").resolve("login");
  }

  Optional<Path> tokenFile() {
    return path(tokenFile, "SDK_FACTORY_TOKEN_FILE");
  }

  /** A shell leaves the tilde alone in quotes, after {@code =}, and in a CI system's variables. */
  Path expanded(String path) {
    return Path.of(
        path.equals("~") || path.startsWith("~/") ? homeFolder() + path.substring(1) : path);
  }

  private String homeFolder() {
    return variable("HOME").orElse(System.getProperty("user.home"));
  }

  private Connections connections() {
    return new Connections(environment, path(caFile, "SDK_FACTORY_CA_FILE").orElse(null));
  }

  /** Returns a client for a second installation, which must not get the first one's token. */
  Client towards(String otherUrl, Path otherTokenFile) {
    Client other = new Client(environment, terminal);
    other.url = otherUrl;
    other.tokenFile = otherTokenFile;
    other.caFile = caFile;
    return other;
  }

  Trust trust() throws IOException {
    if (trust == null) {
      Path pinsFile = home("XDG_CONFIG_HOME", ".config").resolve("trusted-keys");
      trust =
          new Trust(service(), cache(), pinsFile, fingerprints(keys, "SDK_FACTORY_KEY"), terminal);
    }
    return trust;
  }

  /** Reads a lock file, and trusts its key unless the user has named keys. */
  LockFile adoptLock(Path file) throws IOException {
    LockFile lock = LockFile.read(file);
    trust().pinUnlessGiven(lock.key());
    return lock;
  }

  /** Reads the fingerprints from an option, or else from an environment variable. */
  Set<Fingerprint> fingerprints(List<String> option, String variable) {
    Stream<String> given =
        option.isEmpty()
            ? variable(variable).stream().flatMap(list -> Stream.of(list.split(",", -1)))
            : option.stream();
    return given.map(Client::fingerprint).collect(Collectors.toSet());
  }

  Cache cache() {
    return new Cache(
        path(cacheDir, "SDK_FACTORY_CACHE_DIR")
            .orElseGet(() -> home("XDG_CACHE_HOME", ".cache"))
            .toAbsolutePath());
  }

  Shell shell() {
    return new Shell(environment);
  }

  Installer installer() throws IOException {
    return new Installer(service(), trust(), cache(), shell(), terminal);
  }

  Identities identities() throws IOException {
    return new Identities(service(), trust());
  }

  Pointers pointers() throws IOException {
    return new Pointers(service(), trust(), cache());
  }

  /** Prints a command's result in the form that was asked for. */
  void print(JsonNode result, Supplier<String> forPeople) {
    terminal.print(json ? result.toPrettyString() : forPeople.get());
  }

  /** With {@code --json} this prints the whole answer, even fields that the record lacks. */
  <T> void printAnswer(Answer<T> answer, Function<T, String> forPeople) {
    print(answer.json(), () -> forPeople.apply(answer.value()));
  }

  <T> void printTable(Answer<List<T>> items, Table<T> table) {
    printAnswer(items, table::show);
  }

  static Fingerprint fingerprint(String given) {
    try {
      return new Fingerprint(given.strip());
    } catch (IllegalArgumentException e) {
      throw Failure.usage("'" + given + "' is not a key: " + e.getMessage() + ".");
    }
  }

  /** A dash stands for standard input. */
  static byte[] read(Path file) throws IOException {
    return file.toString().equals("-") ? System.in.readAllBytes() : Files.readAllBytes(file);
  }

  private Credential credential(Connections connections) throws IOException {
    Optional<Path> file = tokenFile();
    if (file.isPresent()) {
      return Credential.inFile(file.get());
    }
    String address = address();
    Optional<String> given =
        variable("SDK_FACTORY_TOKEN").isPresent()
            ? variable("SDK_FACTORY_TOKEN")
            : Login.read(loginFile()).filter(login -> login.isFor(address)).map(Login::token);
    if (!GitHubTokens.areOffered(environment)) {
      return Credential.fixed(given);
    }
    Optional<String> audience =
        given.isPresent()
            ? given.flatMap(GitHubTokens::audienceOf)
            : Optional.of(variable("SDK_FACTORY_OIDC_AUDIENCE").orElse("sdk-factory"));
    if (audience.isEmpty()) {
      return Credential.fixed(given);
    }
    GitHubTokens gitHub = new GitHubTokens(environment, audience.get(), connections, terminal);
    return given.isPresent()
        ? new Credential(given, gitHub.renewing(given.get()))
        : new Credential(gitHub.read(), gitHub);
  }

  private Path home(String variable, String usual) {
    return variable(variable)
        .map(this::expanded)
        .orElseGet(() -> Path.of(homeFolder(), usual))
        .resolve("sdk-factory");
  }

  private Optional<Path> path(@Nullable Path option, String variable) {
    return Optional.ofNullable(option).or(() -> variable(variable).map(this::expanded));
  }

  Optional<String> variable(String name) {
    return Optional.ofNullable(environment.get(name)).filter(value -> !value.isBlank());
  }
}
