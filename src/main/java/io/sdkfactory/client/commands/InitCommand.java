package io.sdkfactory.client.commands;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sdkfactory.client.CachedSdks;
import io.sdkfactory.client.Exit;
import io.sdkfactory.client.Failure;
import io.sdkfactory.client.LockFile;
import io.sdkfactory.client.RemoteSdk;
import io.sdkfactory.client.answers.SdkDescription;
import io.sdkfactory.client.editor.Board;
import io.sdkfactory.client.editor.EditorFiles;
import io.sdkfactory.client.editor.Kit;
import io.sdkfactory.client.editor.Toolchain;
import io.sdkfactory.core.Json;
import io.sdkfactory.core.verify.Rejection;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(description = "Write a project's lock file, and files for its editor. It overwrites none.")
final class InitCommand extends ClientCommand implements Callable<Integer> {
  @Mixin SdkArgument named = new SdkArgument();

  @Option(
      names = {"-d", "--dir"},
      paramLabel = "DIR",
      description = "The project's folder (here).")
  Path folder = Path.of("");

  @Option(names = "--devcontainer", description = "Write .devcontainer/devcontainer.json.")
  boolean devContainer;

  @Option(names = "--cmake", description = "Write CMakeUserPresets.json.")
  boolean cmake;

  @Option(names = "--clangd", description = "Write .clangd.")
  boolean clangd;

  @Option(names = "--cargo", description = "Write .cargo/config.toml.")
  boolean cargo;

  @Option(names = "--conan", description = "Write sdk/conan-host and sdk/conan-build.")
  boolean conan;

  @Option(names = "--bazel", description = "Write sdk/BUILD.bazel and sdk/bazelrc.")
  boolean bazel;

  @Option(names = "--vscode", description = "Write .vscode/launch.json.")
  boolean vscode;

  /** Every file's content is known before one is written, so a failure leaves nothing. */
  @Override
  public Integer call() throws IOException, Rejection {
    SdkChoice choice = named.choice();
    Path lockFile =
        choice.lock != null
            ? choice.lock
            : LockFile.find(folder.toAbsolutePath()).orElse(folder.resolve(LockFile.NAME));
    LockFile lock = lock(choice, lockFile);
    SdkChoice.Chosen chosen = new SdkChoice.Chosen(lock.sdk(), lock.sha256(), lock.specDigest());
    choice.requireRebuilt(client, chosen);

    Map<Path, String> files = new LinkedHashMap<>(Map.of(lockFile, lock.toText()));
    Board board = new Board(LockFile.boardOf(lockFile));
    if (devContainer) {
      files.put(folder.resolve(EditorFiles.DEV_CONTAINER), devContainerOf(lock));
    }
    if (cmake || clangd || cargo || conan || bazel || vscode) {
      Path script = InstallCommand.ensure(client, chosen).scripts().get(0);
      Toolchain toolchain = Toolchain.of(script, client.shell());
      Kit kit = new Kit(script);
      kit.ensure(client.shell());
      addForLocalTools(toolchain, kit, board, files);
      for (Path file : files.keySet()) {
        new CachedSdks(client.cache()).noteEditorFile(file);
      }
    }
    write(files, board);
    return Exit.DONE.status;
  }

  private LockFile lock(SdkChoice choice, Path file) throws IOException, Rejection {
    choice.requireOneWay();
    if (!Files.exists(file)) {
      return choice.newestLock(client, file, null, true);
    }
    LockFile present = client.adoptLock(file);
    if (choice.hasSpec()
        || (choice.sdk != null && !present.sdk().startsWith(choice.sdk))
        || (choice.channel != null && !choice.channel.equals(present.channel()))) {
      throw Failure.usage(
          file + " names an SDK already. Name none to use that one, or move it with 'refresh'.");
    }
    return present;
  }

  private String devContainerOf(LockFile lock) throws IOException {
    if (lock.image() == null) {
      throw Failure.usage(
          "The lock names no container image. Run 'sdk-factory sdks add-image %s --wait', and then 'refresh' if there is a lock file."
              .formatted(lock.sdk()));
    }
    SdkDescription sdk = RemoteSdk.fetch(client.service(), lock.sdk()).description();
    String registry = client.service().root().getRawAuthority();
    return EditorFiles.devContainer(
        sdk.machine() + " SDK",
        "%s/%s/sdk@sha256:%s".formatted(registry, sdk.project(), lock.image()));
  }

  private void addForLocalTools(Toolchain toolchain, Kit kit, Board board, Map<Path, String> files)
      throws IOException {
    if (cmake) {
      files.put(
          folder.resolve(EditorFiles.PRESETS), EditorFiles.cmakePresets(toolchain, kit, board));
    }
    if (clangd) {
      files.put(folder.resolve(".clangd"), EditorFiles.clangd(toolchain));
    }
    if (cargo) {
      files.put(folder.resolve(".cargo/config.toml"), EditorFiles.cargo(toolchain, kit));
    }
    Map<String, String> more = new TreeMap<>();
    if (conan) {
      more.putAll(EditorFiles.conan(kit, board));
    }
    if (bazel) {
      more.putAll(EditorFiles.bazel(toolchain, kit, board));
    }
    if (vscode) {
      more.put(".vscode/launch.json", EditorFiles.launchSettings(toolchain, board));
    }
    more.forEach((path, text) -> files.put(folder.resolve(path), text));
  }

  private void write(Map<Path, String> files, Board board) throws IOException {
    List<String> written = new ArrayList<>();
    List<String> kept = new ArrayList<>();
    for (Map.Entry<Path, String> file : files.entrySet()) {
      Path path = file.getKey();
      Optional<String> joined =
          path.endsWith(EditorFiles.PRESETS) && Files.isRegularFile(path)
              ? EditorFiles.joinedPresets(
                  new String(Files.readAllBytes(path), UTF_8), file.getValue(), board)
              : Optional.empty();
      if (joined.isPresent()) {
        written.add(Files.writeString(path, joined.get()).toString());
      } else if (Files.exists(path, LinkOption.NOFOLLOW_LINKS)) {
        kept.add(path.toString());
      } else {
        Files.createDirectories(path.toAbsolutePath().getParent());
        Files.writeString(path, file.getValue(), StandardOpenOption.CREATE_NEW);
        written.add(path.toString());
      }
    }
    client.print(
        Json.object("written", written, "kept", kept),
        () ->
            Stream.concat(
                    written.stream().map(path -> "Wrote " + path),
                    kept.stream().map(path -> "Left " + path + " as it is"))
                .collect(Collectors.joining("\n")));
  }
}
