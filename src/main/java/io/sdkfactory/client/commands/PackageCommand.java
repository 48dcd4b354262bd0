package io.sdkfactory.client.commands;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.sdkfactory.client.Answer;
import io.sdkfactory.client.Exit;
import io.sdkfactory.client.Failure;
import io.sdkfactory.client.Installation;
import io.sdkfactory.client.LockFile;
import io.sdkfactory.client.RemoteSdk;
import io.sdkfactory.client.Service;
import io.sdkfactory.client.ShellView;
import io.sdkfactory.client.SpecText;
import io.sdkfactory.client.answers.SdkDescription;
import io.sdkfactory.client.editor.EditorFiles;
import io.sdkfactory.client.editor.Kit;
import io.sdkfactory.client.editor.Renewal;
import io.sdkfactory.core.Json;
import io.sdkfactory.core.verify.Rejection;
import io.sdkfactory.core.wire.SdkDiff;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.DumperOptions;
import org.yaml.snakeyaml.Yaml;
import picocli.CommandLine.Option;

/** Changes the packages in a project's spec, and brings all that follows from the spec along. */
abstract class PackageCommand extends ClientCommand implements Callable<Integer> {
  @Option(
      names = "--lock",
      paramLabel = "FILE",
      description = "The lock file (the nearest " + LockFile.NAME + ").")
  @Nullable Path lock;

  /** Returns the target packages that the spec should have. */
  abstract Set<String> packagesFor(ProjectSpec spec, LockFile locked) throws IOException;

  /** Tells whether an entry of the spec names a package, with or without a version. */
  static boolean isOf(String entry, String name) {
    return (entry + "=").startsWith(name + "=");
  }

  /** The project's files are written last, so a failure leaves them as they were. */
  @Override
  public Integer call() throws IOException, Rejection {
    Path lockFile =
        Optional.ofNullable(lock)
            .or(() -> LockFile.find(Path.of("").toAbsolutePath()))
            .orElseThrow(
                () ->
                    Failure.usage(
                        "There is no "
                            + LockFile.NAME
                            + " here. Run 'sdk-factory init --channel NAME' first."));
    Runnable waiting = () -> client.terminal.note("Waiting for another change to this project.");
    try (Closeable unused = client.cache().lock(lockFile.toRealPath().toString(), waiting)) {
      LockFile before = client.adoptLock(lockFile);
      Path file = before.specFileBeside(lockFile).orElse(LockFile.usualSpecOf(lockFile));
      SpecText text = Files.exists(file) ? SpecText.read(file) : firstSpecFor(before);
      ProjectSpec present = ProjectSpec.of(client, file, lockFile, text.text().getBytes(UTF_8));
      if (!Objects.equals(present.channel(), before.channel())) {
        throw Failure.usage(
            "%s and %s do not follow the same channel. Run 'sdk-factory refresh --spec %1$s' first."
                .formatted(file, lockFile));
      }
      Set<String> wanted = packagesFor(present, before);
      for (String name : present.targetPackages()) {
        text = wanted.contains(name) ? text : text.removing(name);
      }
      for (String name : wanted) {
        text = present.targetPackages().contains(name) ? text : text.adding(name);
      }
      ProjectSpec edited = ProjectSpec.of(client, file, lockFile, text.text().getBytes(UTF_8));
      if (!edited.targetPackages().equals(wanted)) {
        throw Failure.usage(
            file
                + " takes its packages from an alias or its template. Edit it by hand, and run 'sdk-factory refresh'.");
      }
      if (!Files.exists(file) && wanted.equals(present.targetPackages())) {
        return report(before, before, diffOf(before, before), List.of());
      }
      return move(edited, text, before);
    }
  }

  private int move(ProjectSpec spec, SpecText text, LockFile before) throws IOException, Rejection {
    LockFile after = spec.lockKeeping(before);
    SdkChoice.Chosen chosen = new SdkChoice.Chosen(after.sdk(), after.sha256(), after.specDigest());
    new SdkChoice().requireRebuilt(client, chosen);
    Installation installed = InstallCommand.ensure(client, chosen);
    Answer<SdkDiff> diff = diffOf(before, after);
    Map<Path, String> files = new LinkedHashMap<>();
    files.put(spec.file(), text.text());
    files.put(spec.lockFile(), after.toText());
    files.putAll(new Renewal(client.cache(), spec.lockFile(), before, after).files());
    new Kit(installed.scripts().get(0)).ensure(client.shell());
    ShellView view = ShellView.of(client.cache(), spec.lockFile(), after);
    if (Files.exists(view.folder())) {
      view.turnTo(installed.folder());
    }
    writeAll(files);
    if (files.keySet().stream().anyMatch(file -> file.endsWith(EditorFiles.PRESETS))) {
      client.terminal.note(
          "The preset has the new SDK. Configure its build folder with 'cmake --fresh'.");
    }
    client
        .variable("OECORE_NATIVE_SYSROOT")
        .filter(
            used ->
                Stream.of(view.folder(), installed.folder()).noneMatch(Path.of(used)::startsWith))
        .ifPresent(
            used ->
                client.terminal.note(
                    "This shell still has the earlier SDK. One that 'sdk-factory shell' starts follows along."));
    return report(before, after, diff, files.keySet().stream().map(Path::toString).toList());
  }

  /** No file is replaced until all have been drafted. */
  static void writeAll(Map<Path, String> files) throws IOException {
    Map<Path, Path> drafts = new LinkedHashMap<>();
    try {
      for (Map.Entry<Path, String> file : files.entrySet()) {
        Path real = file.getKey().toFile().getCanonicalFile().toPath();
        Path draft = real.resolveSibling("." + UUID.randomUUID() + ".draft");
        drafts.put(draft, real);
        Files.writeString(draft, file.getValue());
      }
      for (Map.Entry<Path, Path> draft : drafts.entrySet()) {
        Files.move(draft.getKey(), draft.getValue(), StandardCopyOption.ATOMIC_MOVE);
      }
    } finally {
      drafts.keySet().forEach(draft -> FileUtils.deleteQuietly(draft.toFile()));
    }
  }

  private Answer<SdkDiff> diffOf(LockFile before, LockFile after) throws IOException {
    return client
        .service()
        .get(
            Service.path("sdks", before.sdk(), "diff", after.sdk()) + "?symbols=false",
            SdkDiff.class);
  }

  private int report(LockFile before, LockFile after, Answer<SdkDiff> diff, List<String> written) {
    client.print(
        Json.object(
            "from", before.toJson(), "to", after.toJson(), "diff", diff.json(), "written", written),
        () ->
            before.sdk().equals(after.sdk())
                ? "The SDK is still `%s`.".formatted(after.sdk())
                : "The SDK is now `%s`.\n\n%s"
                    .formatted(
                        after.sdk(), String.join("\n\n", DiffMarkdown.ofPackages(diff.value()))));
    return Exit.DONE.status;
  }

  /** The new file goes on following what the lock file followed: a channel, or the SDK's spec. */
  private SpecText firstSpecFor(LockFile locked) throws IOException {
    SdkDescription sdk = RemoteSdk.fetch(client.service(), locked.sdk()).description();
    ObjectNode fields = sdk.spec().deepCopy().without("lock");
    if (locked.channel() != null || fields.has("from")) {
      fields =
          Json.object(
              "from",
                  locked.channel() == null
                      ? Json.object("sdk", sdk.id())
                      : Json.object("channel", locked.channel()),
              "project", sdk.project().equals("default") ? null : sdk.project(),
              "host", sdk.host().equals("x86_64") ? null : sdk.host());
    }
    DumperOptions style = new DumperOptions();
    style.setDefaultFlowStyle(DumperOptions.FlowStyle.BLOCK);
    return new SpecText(new Yaml(style).dump(Json.MAPPER.convertValue(fields, Map.class)));
  }
}
