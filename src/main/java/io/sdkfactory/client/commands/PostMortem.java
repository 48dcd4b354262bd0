package io.sdkfactory.client.commands;

import io.sdkfactory.client.DebugRelay;
import io.sdkfactory.client.Failure;
import io.sdkfactory.client.Service;
import io.sdkfactory.client.editor.Kit;
import io.sdkfactory.core.Trees;
import io.sdkfactory.core.elf.CoreFile;
import io.sdkfactory.core.elf.Elf;
import io.sdkfactory.core.elf.Marks;
import io.sdkfactory.core.verify.Rejection;
import io.sdkfactory.core.wire.Fit;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.io.FilenameUtils;

/** Starts gdb on a core file, with no library but those whose build ids are in it. */
record PostMortem(Client client, Path program, Path coreFile) {
  int debug(List<String> options) throws IOException, Rejection {
    CoreFile core =
        IdentifyCommand.read(coreFile, CoreFile::read)
            .orElseThrow(
                () ->
                    Failure.usage(
                        coreFile + " is no core file. Put a program's arguments after --args."));
    List<Fit> fits = IdentifyCommand.fitsOf(client, coreFile, core);
    String own = buildIdOf(program);
    if (own.isEmpty() || !core.buildIds().containsValue(own)) {
      throw Failure.usage(
          "%s is not of this build of %s: %s."
              .formatted(
                  coreFile,
                  program,
                  own.isEmpty() ? "that has no build id" : "their build ids differ"));
    }
    List<String> projects = fits.stream().map(Fit::project).distinct().toList();
    Path folder = Files.createTempDirectory("sdk-factory-core");
    try (DebugRelay relay = new DebugRelay(client.service(), () -> projects)) {
      layOut(core.buildIds(), projects, folder);
      List<String> words = new ArrayList<>(Kit.forCore(folder));
      words.addAll(options);
      words.addAll(List.of("--se=" + program, "--core=" + coreFile));
      Map<String, String> variables = relay.variables(client.environment);
      return client.shell().has("gdb-multiarch")
          ? client.shell().runWith(Path.of("/dev/null"), variables, words)
          : client.shell().runWith(scriptOf(fits.get(0)), variables, words);
    } finally {
      Trees.delete(folder);
    }
  }

  /** gdb looks for each at its path, and by the name that the loader used: usually its soname. */
  private void layOut(Map<String, String> buildIds, List<String> projects, Path folder)
      throws IOException {
    Path named = Files.createDirectories(folder.resolve("libraries"));
    Set<String> seen = new HashSet<>();
    for (Map.Entry<String, String> one : buildIds.entrySet()) {
      Path path = Path.of("/", one.getKey()).normalize();
      Path copy = Path.of(folder + "/root" + path);
      boolean found = fetch(path, one.getValue(), projects, copy);
      if (!found) {
        client.terminal.note("No SDK has this build of " + path + ", so gdb goes without it.");
      }
      String name = FilenameUtils.getName(path.toString());
      String soname = found ? Elf.read(copy).map(Elf::soname).orElse(name) : name;
      for (String known : new HashSet<>(List.of(name, FilenameUtils.getName(soname)))) {
        // Of two with one name, gdb could take the wrong one.
        if (!seen.add(known)) {
          Files.deleteIfExists(named.resolve(known));
        } else if (found) {
          Files.createSymbolicLink(named.resolve(known), copy);
        }
      }
    }
  }

  /** The user's own libraries may lie beside the program. */
  private boolean fetch(Path path, String buildId, List<String> projects, Path copy)
      throws IOException {
    if (buildId.isEmpty()) {
      return false;
    }
    Files.createDirectories(copy.getParent());
    for (Path own :
        List.of(program, program.resolveSibling(FilenameUtils.getName(path.toString())))) {
      if (Files.isRegularFile(own) && buildIdOf(own).equals(buildId)) {
        Files.copy(own, copy);
        return true;
      }
    }
    for (String project : projects) {
      String route =
          Service.path("projects", project, "debuginfod", "buildid", buildId, "executable");
      Optional<InputStream> body =
          Service.ifFound(
              () -> client.service().open("GET", route, null, Map.of()).getInputStream());
      if (body.isPresent()) {
        try (InputStream content = body.get()) {
          Files.copy(content, copy);
        }
        return true;
      }
    }
    return false;
  }

  private Path scriptOf(Fit fit) throws IOException, Rejection {
    client.terminal.note(
        "This machine has no gdb-multiarch, so SDK " + fit.sdkId() + " is asked for its gdb.");
    SdkChoice choice = new SdkChoice();
    choice.sdk = fit.sdkId();
    return new ScriptChoice().of(client, choice);
  }

  private static String buildIdOf(Path file) throws IOException {
    return IdentifyCommand.read(file, Marks::read).map(Marks::buildId).orElse("");
  }
}
