package io.sdkfactory.client;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.sdkfactory.core.Digest;
import io.sdkfactory.core.Json;
import io.sdkfactory.core.verify.Fingerprint;
import io.soabase.recordbuilder.core.RecordBuilder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/**
 * The file in a user's repository that names their SDK. It has no URL, so that a change to it can
 * never send a token elsewhere.
 *
 * @param channel what {@code refresh} follows; if null, it follows the spec
 * @param sequence that of the channel's pointer, when it named this SDK
 * @param sha256 the installer's digest
 * @param image the digest of the SDK's container image, if it has one
 * @param specFile the spec file that {@code refresh} follows, from the lock file's folder
 * @param base the SDK that the spec's packages were added to, if they were
 * @param specFileDigest the digest of the spec file's canonical form, if there is a base
 */
@RecordBuilder
public record LockFile(
    @Nullable String channel,
    long sequence,
    Digest specDigest,
    String sdk,
    Digest sha256,
    Fingerprint key,
    @Nullable Digest image,
    @Nullable String specFile,
    @Nullable String base,
    @Nullable Digest specFileDigest)
    implements LockFileBuilder.With {
  public static final String NAME = "sdk-factory.lock";

  public static final String SPEC_FILE = ".*\\.(ya?ml|json)";
  // A client that knows only the first would drop the added packages at its next refresh.
  private static final int PLAIN_VERSION = 1;
  private static final int DERIVED_VERSION = 2;

  /** Returns the NAME of {@code NAME.sdk-factory.lock}, or else an empty text. */
  public static String boardOf(Path lock) {
    String name = lock.getFileName().toString();
    return name.endsWith("." + NAME) ? StringUtils.substringBeforeLast(name, "." + NAME) : "";
  }

  /** Returns where the spec of a lock file lies, unless that names another. */
  public static Path usualSpecOf(Path lock) {
    return lock.resolveSibling(lock.getFileName().toString().replaceFirst("(\\.lock)?$", ".yml"));
  }

  /**
   * Returns the spec file that a lock file follows. One that names none takes the usual one up if
   * that is derived. Any other may be there only to define the channel.
   */
  public static Optional<Path> specOf(Path file, @Nullable LockFile lock) throws IOException {
    if (lock != null && lock.specFile != null) {
      return lock.specFileBeside(file);
    }
    Path usual = usualSpecOf(file);
    boolean follows = Files.exists(usual) && (lock == null || SpecText.read(usual).isDerived());
    return follows ? Optional.of(usual) : Optional.empty();
  }

  /** Returns the SDK that has not been added to. */
  public String origin() {
    return base == null ? sdk : base;
  }

  /** Names a spec file as a lock file does. One outside the lock file's folder gets no name. */
  public static @Nullable String nameOfSpecFile(@Nullable Path spec, Path lock) throws IOException {
    if (spec == null || !Files.isRegularFile(spec) || !Files.isDirectory(folderOf(lock))) {
      return null;
    }
    Path name = folderOf(lock).toRealPath().relativize(spec.toRealPath());
    return name.startsWith("..") || !name.toString().matches(SPEC_FILE) ? null : name.toString();
  }

  /** Its content goes to the service, so a changed lock file must not be able to name any file. */
  public Optional<Path> specFileBeside(Path lock) throws IOException {
    Optional<Path> spec = Optional.ofNullable(specFile).map(folderOf(lock)::resolve);
    if (spec.isPresent() && nameOfSpecFile(spec.get(), lock) == null) {
      throw unusable(
          lock, "its folder has no spec file " + specFile + ". Name one with 'refresh --spec'");
    }
    return spec;
  }

  public static Path folderOf(Path lock) {
    return requireNonNull(lock.toAbsolutePath().getParent());
  }

  /** Finds the nearest lock file in a folder or above it, within its repository. */
  public static Optional<Path> find(Path start) {
    for (Path folder = start.toAbsolutePath(); folder != null; folder = folder.getParent()) {
      if (Files.exists(folder.resolve(NAME))) {
        return Optional.of(folder.resolve(NAME));
      }
      if (Files.exists(folder.resolve(".git")) || !isOurs(folder.getParent(), start)) {
        break;
      }
    }
    return Optional.empty();
  }

  public static LockFile read(Path file) throws IOException {
    try {
      byte[] content = Files.readAllBytes(file);
      if (new String(content, UTF_8).contains("<<<<<<<")) {
        throw new IllegalArgumentException(
            "it has a merge conflict. Take either side whole, as with 'git checkout --theirs', and then run 'sdk-factory refresh'");
      }
      Map<String, String> fields = flatFields(content);
      UnaryOperator<String> required =
          name ->
              Optional.ofNullable(fields.get(name))
                  .orElseThrow(() -> new IllegalArgumentException("it has no '" + name + "'"));
      int version = Integer.parseInt(required.apply("version"));
      if (version != PLAIN_VERSION && version != DERIVED_VERSION) {
        throw new IllegalArgumentException(
            "its version is " + fields.get("version") + ", which needs a newer client");
      }
      return new LockFile(
          fields.get("channel"),
          Long.parseLong(fields.getOrDefault("sequence", "0")),
          new Digest(required.apply("specDigest")),
          required.apply("sdk"),
          new Digest(required.apply("sha256")),
          new Fingerprint(required.apply("key")),
          Optional.ofNullable(fields.get("image"))
              .map(image -> new Digest(image.replace("sha256:", "")))
              .orElse(null),
          version == DERIVED_VERSION ? required.apply("specFile") : fields.get("specFile"),
          version == DERIVED_VERSION ? required.apply("base") : null,
          version == DERIVED_VERSION ? new Digest(required.apply("specFileDigest")) : null);
    } catch (JsonProcessingException e) {
      throw unusable(file, "it is not valid JSON: " + e.getOriginalMessage());
    } catch (IllegalArgumentException e) {
      throw unusable(file, String.valueOf(e.getMessage()));
    }
  }

  public ObjectNode toJson() {
    return Json.object(
        "version",
        base == null ? PLAIN_VERSION : DERIVED_VERSION,
        "channel",
        channel,
        "sequence",
        channel == null ? null : sequence,
        "specFile",
        specFile,
        "specFileDigest",
        specFileDigest,
        "base",
        base,
        "specDigest",
        specDigest,
        "sdk",
        sdk,
        "sha256",
        sha256,
        "key",
        key,
        "image",
        image == null ? null : "sha256:" + image);
  }

  public String toText() {
    return toJson().toPrettyString().replace("\" : ", "\": ") + "\n";
  }

  /** A lock file names a key to trust, so one in another user's folder is ignored. */
  private static boolean isOurs(@Nullable Path folder, Path start) {
    try {
      return folder != null
          && Files.getOwner(folder).equals(Files.getOwner(start))
          && !Files.getPosixFilePermissions(folder).contains(PosixFilePermission.OTHERS_WRITE);
    } catch (IOException unreadable) {
      return false;
    }
  }

  /** Uses the bare parser, which starts far sooner than a mapper. */
  private static Map<String, String> flatFields(byte[] json) throws IOException {
    Map<String, String> fields = new HashMap<>();
    try (JsonParser parser =
        new JsonFactory()
            .enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION)
            .createParser(json)) {
      if (parser.nextToken() != JsonToken.START_OBJECT) {
        throw new IllegalArgumentException("it is not a JSON object");
      }
      for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
        if (parser.nextToken() != JsonToken.VALUE_NULL) {
          fields.put(name, parser.getText());
        }
        parser.skipChildren();
      }
    }
    return fields;
  }

  private static Failure unusable(Path file, String reason) {
    return new Failure(Exit.USAGE, "bad-lock-file", file + " cannot be used: " + reason + ".");
  }
}
