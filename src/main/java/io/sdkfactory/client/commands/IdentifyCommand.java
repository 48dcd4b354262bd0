package io.sdkfactory.client.commands;

import io.sdkfactory.client.Exit;
import io.sdkfactory.client.Failure;
import io.sdkfactory.client.Service;
import io.sdkfactory.client.answers.SdkDescription;
import io.sdkfactory.core.Json;
import io.sdkfactory.core.elf.CoreFile;
import io.sdkfactory.core.elf.Elf;
import io.sdkfactory.core.elf.Marks;
import io.sdkfactory.core.root.Folder;
import io.sdkfactory.core.root.Image;
import io.sdkfactory.core.root.LoadCheck;
import io.sdkfactory.core.root.Snapshot;
import io.sdkfactory.core.wire.Fit;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.apache.commons.io.FilenameUtils;
import org.apache.commons.io.function.IOFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(description = "Name the SDKs that a program, a library or a core file fits.")
final class IdentifyCommand extends ClientCommand implements Callable<Integer> {
  // A request's address may not be longer.
  private static final int MOST_IDS = 80;
  private static final int MOST_TRIED = 20;

  @Parameters(paramLabel = "FILE")
  Path file = Path.of("");

  @Override
  public Integer call() throws IOException {
    Optional<CoreFile> core = read(file, CoreFile::read);
    if (core.isPresent()) {
      List<Fit> fits = fitsOf(client, file, core.get());
      print(fits, fit -> describe(core.get(), fit));
      return Exit.DONE.status;
    }
    Marks marks =
        read(file, Marks::read).orElseThrow(() -> Failure.usage(file + " is no ELF file."));
    List<Fit> fits = fitsOf(client, List.of(marks.buildId()));
    if (fits.isEmpty()) {
      print(
          whereItLoads(marks.compilers()), fit -> "its compiler, and the libraries that it needs");
    } else {
      print(fits, fit -> "this very file");
    }
    return Exit.DONE.status;
  }

  /** Returns the SDKs that have any of a core's libraries, the best first, or throws. */
  static List<Fit> fitsOf(Client client, Path file, CoreFile core) throws IOException {
    if (core.buildIds().values().stream().allMatch(String::isEmpty)) {
      throw Failure.usage(
          file
              + " has no build ids, so its libraries cannot be told. qemu-user writes none. On a device, bit 4 of /proc/PID/coredump_filter has to be set.");
    }
    List<Fit> fits = fitsOf(client, core.buildIds().values());
    if (fits.isEmpty()) {
      throw noneFits(
          "No SDK has any of the libraries of "
              + file
              + ", among those whose debug files are kept.");
    }
    return fits;
  }

  static <T> Optional<T> read(Path file, IOFunction<Path, Optional<T>> reader) throws IOException {
    try {
      return reader.apply(file);
    } catch (Elf.Malformed e) {
      throw Failure.usage(file + " " + e.getMessage() + ".");
    }
  }

  private static List<Fit> fitsOf(Client client, Collection<String> buildIds) throws IOException {
    List<String> asked = buildIds.stream().filter(id -> !id.isEmpty()).limit(MOST_IDS).toList();
    return asked.isEmpty()
        ? List.of()
        : client.service().items("fits?buildIds=" + String.join(",", asked), Fit.class).value();
  }

  /** Tries the newest SDKs that have one of the compilers. */
  private List<Fit> whereItLoads(List<String> compilers) throws IOException {
    Image program =
        read(file.toRealPath(), new Folder(Path.of("/"))::read)
            .orElseThrow(() -> Failure.usage(file + " is no program or shared library."));
    String processor =
        program
            .elf()
            .architecture()
            .replace("arm64", "aarch64")
            .replace("amd64", "x86_64")
            .replaceFirst("^arm.*", "arm");
    List<Fit> fits = new ArrayList<>();
    for (String compiler : compilers) {
      String query = Service.query("sdks", "q", compiler + " " + processor);
      for (SdkDescription sdk :
          client.service().list(query, MOST_TRIED, SdkDescription.class).value()) {
        if (compiler.equals(sdk.tests().compiler()) && loads(program, sdk.id())) {
          fits.add(new Fit(sdk.id(), sdk.project(), sdk.machine(), sdk.distro(), List.of()));
        }
      }
    }
    if (fits.isEmpty()) {
      throw noneFits(
          compilers.isEmpty()
              ? "No SDK has " + file + ", and it has no note of its compiler."
              : "No SDK has both %s and all that %s needs."
                  .formatted(String.join(" or ", compilers), file));
    }
    return fits;
  }

  private boolean loads(Image program, String sdkId) throws IOException {
    Optional<byte[]> record =
        Service.ifFound(() -> client.service().bytes(Service.path("sdks", sdkId, "libraries")));
    return record.isPresent()
        && new LoadCheck(Snapshot.read(new ByteArrayInputStream(record.get())), Optional::empty)
            .lacksOf(program, null, List.of(program))
            .isEmpty();
  }

  private static String describe(CoreFile core, Fit fit) {
    List<String> lacking =
        core.buildIds().entrySet().stream()
            .filter(one -> !fit.buildIds().contains(one.getValue()))
            .map(one -> FilenameUtils.getName(one.getKey()))
            .toList();
    return lacking.isEmpty()
        ? "all of its files"
        : "%d of its files, but not %s"
            .formatted(fit.buildIds().size(), String.join(", ", lacking));
  }

  private void print(List<Fit> fits, Function<Fit, @Nullable Object> evidence) {
    client.print(
        Json.object("items", fits),
        () ->
            new Table<Fit>()
                .column("SDK", Fit::sdkId)
                .column("PROJECT", Fit::project)
                .column("MACHINE", Fit::machine)
                .column("DISTRO", Fit::distro)
                .column("HAS", evidence)
                .show(fits));
  }

  private static Failure noneFits(String what) {
    return new Failure(Exit.NOT_FOUND, "no-sdk-fits", what);
  }
}
