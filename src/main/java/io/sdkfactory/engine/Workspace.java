package io.sdkfactory.engine;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.sdkfactory.sandbox.Mount;
import io.sdkfactory.sandbox.Sandbox;
import io.sdkfactory.sandbox.UntrustedFolder;
import io.sdkfactory.store.Trees;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** The folders of one attempt at a build. Jobs can write to {@link #work} and the caches alone. */
public final class Workspace {
  private static final ObjectMapper REPORTS =
      new ObjectMapper().setDefaultSetterInfo(JsonSetter.Value.forContentNulls(Nulls.FAIL));
  private static final int MAX_REPORT_BYTES = 16 << 20;
  private static final Pattern PLAIN_NAME = Pattern.compile("[A-Za-z0-9][A-Za-z0-9._+~@=-]{0,199}");

  private final Path root;
  private final Path caches;
  private final Sandbox sandbox;

  Workspace(Path root, Path caches, Sandbox sandbox) throws IOException {
    this.root = root;
    this.caches = caches;
    this.sandbox = sandbox;
    Files.createDirectories(inputs());
    Files.createDirectories(product());
    sandbox.grant(Files.createDirectories(work().root().resolve("home")));
    sandbox.grant(work().root());
  }

  /** What the service gives to the jobs. They see it read-only, at {@code /job}. */
  public Path inputs() {
    return root.resolve("job");
  }

  /** The jobs' own folder, at {@code /work}. */
  public UntrustedFolder work() {
    return new UntrustedFolder(root.resolve("work"));
  }

  /** The files to be published, out of every job's reach. */
  public Path product() {
    return root.resolve("product");
  }

  public List<Mount> mounts() {
    return List.of(Mount.readOnly(inputs(), "/job"), Mount.readWrite(work().root(), "/work"));
  }

  /** A workspace within this one, for a job that must see nothing of the others'. */
  public Workspace nested(String name) throws IOException {
    return new Workspace(root.resolve(name), caches, sandbox);
  }

  /** A folder that lasts between the builds of one project, at {@code /cache/NAME}. */
  public Mount cache(String name) throws IOException {
    Path folder = Files.createDirectories(caches.resolve(name));
    sandbox.grant(folder);
    return Mount.readWrite(folder, "/cache/" + name);
  }

  public Path installInput(Path original, String name) throws IOException {
    Trees.copy(original, inputs().resolve(name));
    return inputs().resolve(name);
  }

  public Path writeInput(String name, String content) throws IOException {
    return Trees.writeReadable(inputs().resolve(name), content);
  }

  public <T> T readReport(String name, TypeReference<T> type) throws IOException {
    return findReport(name, type).orElseThrow(() -> BuildFailure.badOutput(name + " is missing"));
  }

  /** Reads a JSON file that a job wrote to {@code /work/out}. Its content is the job's word. */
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

  /** Moves the one file of {@code /work/out/sdk} whose name matches into the product folder. */
  public Path collect(String glob) throws IOException {
    List<String> names = new ArrayList<>();
    try (DirectoryStream<Path> matches = Files.newDirectoryStream(work().folder("out/sdk"), glob)) {
      matches.forEach(match -> names.add(match.getFileName().toString()));
    } catch (NoSuchFileException e) {
      throw BuildFailure.badOutput("the build left no SDK");
    }
    if (names.size() != 1) {
      throw BuildFailure.badOutput("expected one " + glob + " file, and found " + names.size());
    }
    String name = names.get(0);
    if (!PLAIN_NAME.matcher(name).matches()) {
      throw BuildFailure.badOutput("'" + name + "' is not a plain file name");
    }
    work().moveOut("out/sdk/" + name, product().resolve(name));
    return product().resolve(name);
  }
}
