package io.sdkfactory.client.commands;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNullElse;

import io.sdkfactory.client.Exit;
import io.sdkfactory.client.Failure;
import io.sdkfactory.client.Service;
import io.sdkfactory.core.Json;
import io.sdkfactory.core.Trees;
import io.sdkfactory.core.elf.Elf;
import io.sdkfactory.core.root.Folder;
import io.sdkfactory.core.root.Image;
import io.sdkfactory.core.root.LoadCheck;
import io.sdkfactory.core.root.Loading;
import io.sdkfactory.core.root.Root;
import io.sdkfactory.core.root.Snapshot;
import io.sdkfactory.core.verify.Rejection;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description =
        "Say whether programs and libraries will load on a device, in a root folder or in an SDK's sysroot. It runs nothing.")
final class CheckCommand extends ClientCommand implements Callable<Integer> {
  private static final int MOST_SHOWN = 20;

  @Parameters(
      arity = "1..*",
      paramLabel = "FILE",
      description = "A program, a library, or a staging folder, which is laid over the root.")
  List<Path> given = List.of();

  @Option(names = "--device", paramLabel = "NAME", description = "A recorded device.")
  @Nullable String device;

  @Option(names = "--root", paramLabel = "DIR", description = "A root file system.")
  @Nullable Path root;

  @Mixin SdkChoice choice = new SdkChoice();

  private record Subject(Path file, Image image, @Nullable Folder staged) {}

  @Override
  public Integer call() throws IOException, Rejection {
    if (device != null && root != null) {
      throw Failure.usage("Give --device or --root, not both.");
    }
    if (root != null && !Files.isDirectory(root.toRealPath())) {
      throw Failure.usage(root + " is not a folder. 'devices add --root' takes an archive.");
    }
    Root target = target();
    List<Subject> subjects = subjects(target);
    LoadCheck check = new LoadCheck(target, this::builtAgainst);
    List<Image> all = subjects.stream().map(Subject::image).toList();
    List<Loading> results =
        subjects.stream()
            .map(
                one ->
                    Loading.of(
                        one.file().toString(), check.lacksOf(one.image(), one.staged(), all)))
            .toList();
    client.print(
        Json.object("files", results, "notChecked", LoadCheck.UNSEEN), () -> describe(results));
    return switch (Collections.max(results.stream().map(Loading::verdict).toList())) {
      case LOADS -> Exit.DONE.status;
      case UNKNOWN -> Exit.NOT_KNOWN.status;
      case FAILS -> Exit.WILL_NOT_LOAD.status;
    };
  }

  private Root target() throws IOException, Rejection {
    if (root != null) {
      return new Folder(root.toRealPath());
    }
    return device == null
        ? librariesOf(choice)
        : fetch(
            Service.path(
                "projects",
                DeviceCommands.projectOf(client, choice.spec.project, device),
                "devices",
                device,
                "libraries"));
  }

  /** The SDK only adds detail to a finding, so the verdict does not wait on it. */
  private Optional<Snapshot> builtAgainst() {
    SdkChoice built = new SdkChoice();
    built.lock = choice.lock;
    if (device != null || root != null) {
      built.sdk = choice.sdk;
      built.channel = choice.channel;
    }
    if (built.sdk == null && built.channel == null && built.lockFile().isEmpty()) {
      return Optional.empty();
    }
    try {
      return Optional.of(librariesOf(built));
    } catch (IOException | Rejection | Failure e) {
      client.terminal.note(
          "The versions that it was built against are not known: " + e.getMessage());
      return Optional.empty();
    }
  }

  private Snapshot librariesOf(SdkChoice sdk) throws IOException, Rejection {
    return fetch(Service.path("sdks", sdk.fetchAsItIs(client).id(), "libraries"));
  }

  private Snapshot fetch(String path) throws IOException {
    return Snapshot.read(new ByteArrayInputStream(client.service().bytes(path)));
  }

  private List<Subject> subjects(Root target) throws IOException {
    List<Subject> subjects = new ArrayList<>();
    Folder here = new Folder(Path.of("/"));
    for (Path path : given) {
      Path real = path.toRealPath();
      int before = subjects.size();
      Folder within = target instanceof Folder folder && folder.holds(real) ? folder : null;
      boolean isStaging = within == null && Files.isDirectory(real);
      Folder home = isStaging ? new Folder(real) : requireNonNullElse(within, here);
      for (Path file : Trees.list(real)) {
        Path shown = path.resolve(real.relativize(file));
        try {
          if (Files.isRegularFile(file, NOFOLLOW_LINKS)) {
            home.read(file)
                .ifPresent(
                    image -> subjects.add(new Subject(shown, image, isStaging ? home : null)));
          }
        } catch (Elf.Malformed e) {
          throw Failure.usage(shown + " " + e.getMessage() + ".");
        }
      }
      if (subjects.size() == before) {
        throw Failure.usage(
            path
                + (Files.isDirectory(real) ? " holds no" : " is no")
                + " ELF program or shared library.");
      }
    }
    return subjects;
  }

  private static String describe(List<Loading> results) {
    List<String> lines = new ArrayList<>();
    for (Loading result : results) {
      lines.add(
          result.file()
              + switch (result.verdict()) {
                case LOADS -> ": loads";
                case UNKNOWN -> ": not known";
                case FAILS -> ": will not load";
              });
      result.findings().stream()
          .limit(MOST_SHOWN)
          .forEach(lack -> lines.add("  " + lack.message()));
      if (result.findings().size() > MOST_SHOWN) {
        lines.add(
            "  And %d more; --json has them all.".formatted(result.findings().size() - MOST_SHOWN));
      }
    }
    lines.add("Not checked: " + LoadCheck.UNSEEN + ".");
    return String.join("\n", lines);
  }
}
