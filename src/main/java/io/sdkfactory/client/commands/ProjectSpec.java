package io.sdkfactory.client.commands;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.sdkfactory.client.Answer;
import io.sdkfactory.client.Exit;
import io.sdkfactory.client.Failure;
import io.sdkfactory.client.LockFile;
import io.sdkfactory.client.Locker;
import io.sdkfactory.client.RemoteSdk;
import io.sdkfactory.client.Service;
import io.sdkfactory.client.answers.Build;
import io.sdkfactory.client.answers.SdkDescription;
import io.sdkfactory.client.answers.Validation;
import io.sdkfactory.core.Digest;
import io.sdkfactory.core.Json;
import io.sdkfactory.core.verify.ChannelPointer;
import io.sdkfactory.core.verify.Rejection;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A project's spec file, and the lock files that follow from it.
 *
 * @param canonical the spec as the service has checked it
 */
record ProjectSpec(Client client, Path file, Path lockFile, ObjectNode canonical, Digest digest) {
  static ProjectSpec of(Client client, Path file, Path lockFile, byte[] document)
      throws IOException {
    Validation checked = ValidateCommand.check(client, document).value();
    ObjectNode fields = checked.spec();
    if (checked.specDigest() == null || fields == null) {
      throw Failure.usage(file + " is a matrix of several SDKs. Give a spec of one.");
    }
    return new ProjectSpec(client, file, lockFile, fields, new Digest(checked.specDigest()));
  }

  boolean isDerived() {
    return canonical.has("from");
  }

  @Nullable String channel() {
    return canonical.at("/from/channel").textValue();
  }

  Set<String> targetPackages() {
    return canonical
        .at("/packages/target")
        .valueStream()
        .map(JsonNode::asText)
        .collect(Collectors.toCollection(TreeSet::new));
  }

  /** Locks an SDK of this spec that has the versions of an earlier lock, wherever it can. */
  LockFile lockKeeping(LockFile before) throws IOException, Rejection {
    ObjectNode request = canonical.deepCopy();
    request.withObjectProperty("lock").put("keep", before.sdk());
    // They would take a whole build, and nobody compiles with them. A refresh makes them again.
    if (!isDerived()) {
      request.remove("companions");
      request.withObjectProperty("packages").remove("feed");
    }
    return lockOf(built(request), before.origin(), before.sequence());
  }

  RemoteSdk latest() throws IOException {
    return SdkChoice.latestBy(
        client, Service.query("sdks/latest", "specDigest", digest), file.toString());
  }

  /**
   * Locks the newest SDK of this spec.
   *
   * @param document the file's content, which the service has to vouch that the SDK answers
   * @param mayBuild whether to have a derived or an edited spec built
   */
  LockFile newestLock(byte[] document, @Nullable LockFile before, boolean mayBuild)
      throws IOException, Rejection {
    if (isDerived()) {
      return lockOnNewestBase(before, mayBuild);
    }
    Locker locker = new Locker(client.service(), client.trust());
    String name = LockFile.nameOfSpecFile(file, lockFile);
    try {
      return locker.lockOf(client.identities().answering(document, latest()), name);
    } catch (Failure absent) {
      if (absent.exit() != Exit.NOT_FOUND || before == null || before.specFile() == null) {
        throw absent;
      }
      if (mayBuild) {
        return locker.lockOf(built(canonical), name);
      }
      if (digest.equals(before.specFileDigest())) {
        return before;
      }
      throw new Failure(
          Exit.OUTDATED,
          "spec-changed",
          "The lock file is behind its spec. " + absent.getMessage());
    }
  }

  private LockFile lockOnNewestBase(@Nullable LockFile before, boolean mayBuild)
      throws IOException, Rejection {
    String channel = channel();
    long least =
        before != null && Objects.equals(channel, before.channel()) ? before.sequence() : 0;
    ChannelPointer pointer = channel == null ? null : client.pointers().current(channel, least);
    String base =
        pointer != null
            ? pointer.sdkId()
            : client.identities().withId(canonical.at("/from/sdk").asText()).id();
    boolean isInStep =
        before != null && base.equals(before.base()) && digest.equals(before.specFileDigest());
    if (!mayBuild) {
      if (before == null || !isInStep) {
        throw new Failure(
            Exit.OUTDATED,
            "spec-changed",
            "The lock file is behind its spec, or behind its base, which is now SDK " + base + ".");
      }
      return before;
    }
    ObjectNode request = canonical.deepCopy();
    request.withObjectProperty("lock").put("base", base);
    RemoteSdk newest = built(request);
    // Adding packages one at a time gives another installer, but the same SDK.
    if (before != null && isInStep) {
      RemoteSdk locked =
          Service.ifFound(() -> RemoteSdk.fetch(client.service(), before.sdk())).orElse(newest);
      if (sourcesOf(locked).equals(sourcesOf(newest))) {
        newest = client.identities().withId(locked.id());
      }
    }
    return lockOf(newest, base, pointer == null ? 0 : pointer.sequence());
  }

  /** Has the service build a request, unless it has such an SDK, and waits for that. */
  private RemoteSdk built(ObjectNode request) throws IOException, Rejection {
    byte[] sent = Json.MAPPER.writeValueAsBytes(request);
    Answer<Build> queued = client.service().postOnce("builds", sent, Build.class);
    Build build = new BuildWatcher(client).await(queued).value();
    if (build.sdkId() == null) {
      String code = build.error() == null ? build.state() : build.error().code();
      throw new Failure(
          Exit.BUILD_FAILED,
          code,
          "Nothing has changed, as the SDK was not built.\n" + BuildWatcher.describe(build));
    }
    return client.identities().answering(sent, RemoteSdk.fetch(client.service(), build.sdkId()));
  }

  private LockFile lockOf(RemoteSdk sdk, String base, long sequence) throws IOException, Rejection {
    // The file may be yet to be written.
    String name =
        Files.exists(file)
            ? LockFile.nameOfSpecFile(file, lockFile)
            : file.getFileName().toString();
    if (name == null) {
      throw Failure.usage(
          "A lock file can follow a derived spec only in its own folder or below it.");
    }
    LockFile plain = new Locker(client.service(), client.trust()).lockOf(sdk, name);
    return !isDerived() && sdk.id().equals(base)
        ? plain
        : plain
            .with()
            .channel(channel())
            .sequence(sequence)
            .base(base)
            .specFileDigest(digest)
            .build();
  }

  private static List<JsonNode> sourcesOf(RemoteSdk sdk) {
    SdkDescription described = sdk.description();
    return List.of(
        described.lock().deepCopy().without("base"), described.spec().path("companions"));
  }
}
