package io.sdkfactory.engine;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.sdkfactory.core.Json;
import io.sdkfactory.core.Trees;
import io.sdkfactory.engine.sandbox.ConsoleLines;
import io.sdkfactory.engine.sandbox.JobFolder;
import io.sdkfactory.engine.sandbox.Mount;
import io.sdkfactory.engine.sandbox.Sandbox;
import io.sdkfactory.engine.sandbox.UntrustedFolder;
import io.sdkfactory.engine.spec.InvalidSpecException;
import io.sdkfactory.engine.spec.Lock;
import io.sdkfactory.engine.spec.LockParser;
import io.sdkfactory.platform.DataFolder;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.UUID;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.apache.commons.lang3.stream.Streams;
import org.apache.commons.text.StringEscapeUtils;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** The folders of one attempt at a build. Jobs can write to {@link #work} and the caches alone. */
public final class Workspace {
  static final String TASK_LOG = "task.log";

  private static final int MAX_TASK_LOG_BYTES = 32 << 20;
  private static final int MAX_FILES = 64;
  private static final ObjectMapper REPORTS =
      Json.builder().defaultSetterInfo(JsonSetter.Value.forContentNulls(Nulls.FAIL)).build();
  private static final int MAX_REPORT_BYTES = 16 << 20;
  private static final Pattern PLAIN_NAME = Pattern.compile("[A-Za-z0-9][A-Za-z0-9._+~@=-]{0,199}");

  private final Path root;
  private final Path cachesRoot;
  private final Caches caches;
  private final Sandbox sandbox;
  // An earlier attempt here may not have noticed yet that it has lost its lease.
  private final Path product;

  Workspace(Path root, Path cachesRoot, Caches caches, Sandbox sandbox) throws IOException {
    this.cachesRoot = cachesRoot;
    this.root = root;
    this.caches = caches;
    this.sandbox = sandbox;
    Files.createDirectories(inputs());
    product =
        Files.setPosixFilePermissions(
            Files.createTempDirectory(root, "product"),
            PosixFilePermissions.fromString("rwxr-xr-x"));
    if (!Files.exists(work().root())) {
      sandbox.grant(Files.createDirectories(work().root().resolve("home")));
      sandbox.grant(work().root());
    }
  }

  /** Returns the folder of the jobs' inputs, which they see read-only at {@code /job}. */
  public Path inputs() {
    return root.resolve("job");
  }

  /** Returns the jobs' own folder, at {@code /work}. */
  public UntrustedFolder work() {
    return new UntrustedFolder(root.resolve("work"));
  }

  /** Returns the files to be published, out of every job's reach. */
  public Path product() {
    return product;
  }

  public List<Mount> mounts() {
    return List.of(Mount.readOnly(inputs(), "/job"), Mount.readWrite(work().root(), "/work"));
  }

  /** Makes a workspace within this one, for a job that must see nothing of the other jobs. */
  public Workspace nested(String name) throws IOException {
    return new Workspace(root.resolve(name + "-" + UUID.randomUUID()), cachesRoot, caches, sandbox);
  }

  public JobFolder newJobFolder() {
    return new JobFolder(root.resolve("jobs").resolve(UUID.randomUUID().toString()));
  }

  /** Returns the build step's folder, whose name is fixed so that a later attempt can find it. */
  static JobFolder buildJobIn(Path root) {
    return new JobFolder(root.resolve("jobs/build"));
  }

  JobFolder buildJob() {
    return buildJobIn(root);
  }

  /**
   * Mounts a folder that lasts between builds at {@code /cache/NAME}, and its more trusted
   * counterparts read-only at {@code /cache/shared/TIER/NAME}.
   */
  public List<Mount> cache(String name) throws IOException {
    List<Mount> mounts = new ArrayList<>();
    for (Caches set : caches.readable()) {
      Path folder = set.folder(cachesRoot).resolve(name);
      if (set.equals(caches)) {
        mounts.add(writable(folder, "/cache/" + name));
      } else if (Files.isDirectory(folder)) {
        mounts.add(Mount.readOnly(folder, "/cache/shared/" + set.tier() + "/" + name));
      }
    }
    return mounts;
  }

  public Mount emptyFolder(String name, String mountedAt) throws IOException {
    return writable(root.resolve("folders").resolve(name), mountedAt);
  }

  /** Returns a folder for the service's own large files, which no job sees. */
  public Path scratch() throws IOException {
    return Files.createDirectories(root.resolve("scratch"));
  }

  private Mount writable(Path folder, String mountedAt) throws IOException {
    sandbox.grant(Files.createDirectories(folder));
    return Mount.readWrite(folder, mountedAt);
  }

  public Path installInput(Path original, String name) throws IOException {
    Trees.copy(original, inputs().resolve(name));
    return inputs().resolve(name);
  }

  /**
   * Writes an input file, unless the build step is running or done: that keeps the inputs it began
   * with.
   */
  public Path writeInput(String name, String content) throws IOException {
    return buildJob().isAlive()
        ? inputs().resolve(name)
        : Trees.writeReadable(inputs().resolve(name), content);
  }

  /** Writes files that only jobs with a network will get, and only the jobs' user can read. */
  Path writeSecrets(Map<String, String> files) throws IOException {
    Path folder = Files.createDirectories(root.resolve("secrets"));
    for (Map.Entry<String, String> file : files.entrySet()) {
      DataFolder.writeSecret(folder.resolve(file.getKey()), file.getValue().getBytes(UTF_8));
      sandbox.grant(folder.resolve(file.getKey()));
    }
    sandbox.grant(folder);
    return folder;
  }

  void deleteSecrets() throws IOException {
    Trees.delete(root.resolve("secrets"));
  }

  /** Copies the end of a task's log out of the work folder. If that fails, it only warns. */
  void keepTaskLog(@Nullable String path, UnaryOperator<String> redact) {
    if (path == null) {
      return;
    }
    try (SeekableByteChannel log = work().open(path);
        PrintWriter kept = new PrintWriter(Files.newBufferedWriter(root.resolve(TASK_LOG)))) {
      log.position(Math.max(0, log.size() - MAX_TASK_LOG_BYTES));
      ConsoleLines.read(Channels.newInputStream(log), line -> kept.println(redact.apply(line)));
    } catch (IOException e) {
      Logger.getLogger(Workspace.class).warnf("Cannot keep the task log %s: %s", path, e);
    }
  }

  /** Reads a job's report as a lock, and holds it to the same rules as a request's lock. */
  public Lock readLock(String name) throws IOException {
    try {
      return LockParser.parse(readReport(name, new TypeReference<JsonNode>() {}));
    } catch (InvalidSpecException e) {
      throw BuildFailure.badOutput(name + " cannot go into a lock: " + e.getMessage());
    }
  }

  public <T> T readReport(String name, TypeReference<T> type) throws IOException {
    return findReport(name, type).orElseThrow(() -> BuildFailure.badOutput(name + " is missing"));
  }

  /** Reads a JSON file that a job wrote to {@code /work/out}. Its content must not be trusted. */
  public <T> Optional<T> findReport(String name, TypeReference<T> type) throws IOException {
    try {
      return Optional.ofNullable(
          REPORTS.readValue(work().readText("out/" + name, MAX_REPORT_BYTES), type));
    } catch (NoSuchFileException e) {
      return Optional.empty();
    } catch (JsonProcessingException e) {
      throw BuildFailure.badOutput(name + " is malformed: " + e.getOriginalMessage());
    }
  }

  /** Links the one file of {@code /work/out/sdk} whose name matches into the product folder. */
  public Path collect(String glob) throws IOException {
    List<Path> files = collectAll("sdk", glob);
    if (files.size() > 1) {
      throw BuildFailure.badOutput("expected one " + glob + " file, and found " + files.size());
    }
    return files.get(0);
  }

  /** Links the archive of packages for debuggers into the product folder, if a job left one. */
  public Optional<Path> collectDebugPackages() throws IOException {
    return collectAny("debug", "debug-packages.tar.zst").stream().findFirst();
  }

  /** Links the matching files of {@code /work/out/FOLDER}, at least one, to the product folder. */
  List<Path> collectAll(String folder, String glob) throws IOException {
    SortedSet<String> names = new TreeSet<>();
    try (DirectoryStream<Path> matches =
        Files.newDirectoryStream(work().folder("out/" + folder), glob)) {
      Streams.of(matches)
          .limit(MAX_FILES + 1)
          .forEach(match -> names.add(match.getFileName().toString()));
    } catch (NoSuchFileException e) {
      throw BuildFailure.badOutput("the build left no folder out/" + folder);
    }
    if (names.isEmpty() || names.size() > MAX_FILES) {
      throw BuildFailure.badOutput(
          "the build left "
              + (names.isEmpty() ? "no" : "over " + MAX_FILES)
              + " files "
              + folder
              + "/"
              + glob);
    }
    for (String name : names) {
      if (!PLAIN_NAME.matcher(name).matches() || Files.exists(product().resolve(name))) {
        throw BuildFailure.badOutput(
            "'"
                + StringEscapeUtils.escapeJava(name)
                + "' is not a plain file name, or is used twice");
      }
      work().linkOut("out/" + folder + "/" + name, product().resolve(name));
    }
    return names.stream().map(product()::resolve).toList();
  }

  /**
   * Collects files as {@link #collectAll} does, but returns none if the build made no such folder.
   */
  List<Path> collectAny(String folder, String glob) throws IOException {
    return Files.exists(work().folder("out").resolve(folder), NOFOLLOW_LINKS)
        ? collectAll(folder, glob)
        : List.of();
  }
}
