package io.sdkfactory.client.commands;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sdkfactory.client.Exit;
import io.sdkfactory.client.Failure;
import io.sdkfactory.client.LockFile;
import io.sdkfactory.client.Locker;
import io.sdkfactory.client.Rebuilders;
import io.sdkfactory.client.RemoteSdk;
import io.sdkfactory.client.Service;
import io.sdkfactory.core.Digest;
import io.sdkfactory.core.verify.ChannelPointer;
import io.sdkfactory.core.verify.Fingerprint;
import io.sdkfactory.core.verify.Rejection;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Which SDK a command is about: one that is named, a channel's, a spec's latest, or the lock's. */
final class SdkChoice {
  @Option(names = "--sdk", paramLabel = "ID", description = "This SDK.")
  @Nullable String sdk;

  @Option(
      names = "--channel",
      paramLabel = "NAME",
      description = "This channel's SDK; as locked, if the lock file follows it.")
  @Nullable String channel;

  @Option(
      names = "--lock",
      paramLabel = "FILE",
      description = "The lock file (the nearest " + LockFile.NAME + ").")
  @Nullable Path lock;

  @Option(
      names = "--rebuilt-by",
      paramLabel = "FINGERPRINT",
      split = ",",
      description =
          "Require that each of these keys has signed a rebuild (SDK_FACTORY_REBUILT_BY).")
  List<String> rebuiltBy = new ArrayList<>();

  @Option(names = "--spec", paramLabel = "FILE", description = "The newest SDK of this spec file.")
  @Nullable Path specFile;

  @Mixin SpecOptions spec = new SpecOptions();

  /** The lock that {@link #choose} went by, if it went by one. */
  @Nullable LockFile followed;

  /** The SDK that {@link #choose} came to. */
  String chosenId = "";

  /** An SDK, and the digest that its installer has to have. A lock file also names its spec. */
  record Chosen(String id, Digest installer, @Nullable Digest spec) {}

  /** Needs no service if the lock file settles it. */
  Chosen choose(Client client) throws IOException, Rejection {
    Chosen chosen = find(client);
    chosenId = chosen.id();
    requireRebuilt(client, chosen);
    return chosen;
  }

  void requireRebuilt(Client client, Chosen chosen) throws IOException, Rejection {
    for (Fingerprint key : client.fingerprints(rebuiltBy, "SDK_FACTORY_REBUILT_BY")) {
      new Rebuilders(client.installer())
          .require(key, chosen.id(), chosen.installer(), chosen.spec());
    }
  }

  private Chosen find(Client client) throws IOException, Rejection {
    requireOneWay();
    if (sdk != null || hasSpec()) {
      RemoteSdk named = named(client);
      return new Chosen(named.id(), named.installer().sha256(), null);
    }
    Optional<Path> file = lockFile();
    if (file.isPresent()) {
      LockFile locked = client.adoptLock(file.get());
      if (channel == null || channel.equals(locked.channel())) {
        followed = locked;
        return new Chosen(locked.sdk(), locked.sha256(), locked.specDigest());
      }
      client.terminal.note(file.get() + " does not follow " + channel + ", so it is not used.");
    }
    if (channel == null) {
      throw Failure.usage(
          "There is no "
              + LockFile.NAME
              + " here. Give --channel, --sdk, --spec or a spec's fields; 'refresh' writes a lock file.");
    }
    ChannelPointer pointer = client.pointers().current(channel, 0);
    return new Chosen(pointer.sdkId(), pointer.sha256(), null);
  }

  void requireOneWay() {
    if (Stream.of(sdk != null, channel != null, specFile != null, !spec.isEmpty())
            .filter(given -> given)
            .count()
        > 1) {
      throw Failure.usage("Give only one of an SDK, a channel, a spec file, and a spec's fields.");
    }
  }

  /** Takes an id or a spec file that was given as an argument, in place of the option. */
  void orNamed(@Nullable String id) {
    if (id != null && (sdk != null || specFile != null)) {
      throw Failure.usage("Name the SDK once.");
    }
    if (id != null && isSpecFile(id)) {
      specFile = Path.of(id);
    } else if (id != null) {
      sdk = id;
    }
  }

  /** A word with a dot names a file, because no id has a dot in it. */
  static boolean isSpecFile(String word) {
    return word.matches(LockFile.SPEC_FILE);
  }

  boolean hasSpec() {
    return specFile != null || !spec.isEmpty();
  }

  RemoteSdk fetch(Client client) throws IOException, Rejection {
    return recordOf(client, choose(client));
  }

  /**
   * Fetches an SDK to look at or to build again. Only an explicit option demands a rebuild, and an
   * SDK that is named needs no pinned key.
   */
  RemoteSdk fetchAsItIs(Client client) throws IOException, Rejection {
    requireOneWay();
    if (!rebuiltBy.isEmpty()) {
      return fetch(client);
    }
    if (sdk != null) {
      return RemoteSdk.fetch(client.service(), sdk);
    }
    return hasSpec() ? latestOf(client, specDocument()) : recordOf(client, find(client));
  }

  private static RemoteSdk recordOf(Client client, Chosen chosen) throws IOException, Rejection {
    return RemoteSdk.fetch(client.service(), chosen.id()).requireInstaller(chosen.installer());
  }

  /**
   * Locks the newest SDK that the options name, or else that an earlier lock follows.
   *
   * @param mayBuild whether to have a derived or an edited spec built
   */
  LockFile newestLock(Client client, Path file, @Nullable LockFile before, boolean mayBuild)
      throws IOException, Rejection {
    Locker locker = new Locker(client.service(), client.trust());
    if (before != null && before.base() != null && specFile == null) {
      if (sdk != null || hasSpec() || (channel != null && !channel.equals(before.channel()))) {
        throw Failure.usage(
            "That would drop the added packages. Change " + before.specFile() + " instead.");
      }
      channel = null;
    }
    if (sdk == null && channel == null && !hasSpec()) {
      specFile = LockFile.specOf(file, before).orElse(null);
    }
    if (specFile != null) {
      byte[] document = Client.read(specFile);
      return ProjectSpec.of(client, specFile, file, document)
          .newestLock(document, before, mayBuild);
    }
    if (sdk != null || hasSpec()) {
      return locker.lockOf(named(client), null);
    }
    String locked = before == null ? null : before.channel();
    String wanted = channel != null ? channel : locked;
    if (wanted != null) {
      long least = before != null && wanted.equals(locked) ? before.sequence() : 0;
      return locker.lockOf(client.pointers().current(wanted, least));
    }
    if (before == null) {
      throw Failure.usage(
          "There is no lock file yet. Say what it should follow: --channel, --sdk or a spec's fields.");
    }
    String query = Service.query("sdks/latest", "specDigest", before.specDigest());
    RemoteSdk newest = new RemoteSdk(client.service().get(query));
    return locker.lockOf(client.identities().answering(before.specDigest(), newest), null);
  }

  /** Fetches the SDK that an id or a spec names, with the service's signature on that. */
  private RemoteSdk named(Client client) throws IOException, Rejection {
    if (sdk != null) {
      return client.identities().withId(sdk);
    }
    byte[] document = specDocument();
    return client.identities().answering(document, latestOf(client, document));
  }

  private byte[] specDocument() throws IOException {
    return specFile == null ? spec.forThisHost().toString().getBytes(UTF_8) : Client.read(specFile);
  }

  private RemoteSdk latestOf(Client client, byte[] document) throws IOException {
    return specFile == null
        ? latestBy(client, SpecOptions.query("sdks/latest", spec.forThisHost()), spec.asOptions())
        : ProjectSpec.of(client, specFile, specFile, document).latest();
  }

  /** If there is no such SDK, the failure says how to request the spec that is named so. */
  static RemoteSdk latestBy(Client client, String query, String named) throws IOException {
    try {
      return new RemoteSdk(client.service().get(query));
    } catch (Failure absent) {
      if (absent.exit() != Exit.NOT_FOUND) {
        throw absent;
      }
      throw new Failure(
          Exit.NOT_FOUND,
          absent.code(),
          "%s To have it built: sdk-factory request %s --wait"
              .formatted(absent.getMessage(), named));
    }
  }

  Optional<Path> lockFile() {
    return lock != null ? Optional.of(lock) : LockFile.find(Path.of("").toAbsolutePath());
  }
}
