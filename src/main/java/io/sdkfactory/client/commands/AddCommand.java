package io.sdkfactory.client.commands;

import io.sdkfactory.client.Exit;
import io.sdkfactory.client.Failure;
import io.sdkfactory.client.LockFile;
import io.sdkfactory.core.wire.Providers;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(description = "Add libraries to the project's SDK, and change nothing else in it.")
final class AddCommand extends PackageCommand {
  // Asking would only cost time.
  private static final Pattern SURELY_A_PACKAGE =
      Pattern.compile("[\\w.+-]+(-(dev|staticdev|dbg|dbgsym|src)|=.*)");
  private static final Pattern NAME = Pattern.compile("[A-Za-z0-9][\\w.+-]*(=[\\w.+~:-]+)?");

  @Parameters(
      arity = "1..*",
      paramLabel = "PACKAGE-OR-FILE",
      description = "A package, header, library, pkg-config module or CMake package.")
  List<String> wanted = new ArrayList<>();

  @Override
  Set<String> packagesFor(ProjectSpec spec, LockFile locked) throws IOException {
    Set<String> packages = spec.targetPackages();
    for (String one : wanted) {
      Optional<String> name =
          SURELY_A_PACKAGE.matcher(one).matches() ? Optional.of(one) : packageOf(one, locked);
      // It goes into the spec's text as it is.
      if (name.isPresent() && !NAME.matcher(name.get()).matches()) {
        throw Failure.usage("'" + name.get() + "' is not a package's name.");
      }
      if (one.contains("=")) {
        packages.removeIf(present -> isOf(present, StringUtils.substringBefore(one, "=")));
      }
      name.ifPresent(packages::add);
    }
    return packages;
  }

  /** Returns nothing if the SDK has the file already. */
  private Optional<String> packageOf(String name, LockFile locked) throws IOException {
    Providers found = ProvidesCommand.ask(client, locked.sdk(), name).value();
    List<Providers.Provider> others =
        found.items().stream().filter(one -> !one.name().equals(name)).toList();
    if (found.isPackage() || (others.isEmpty() && !Providers.isFileName(name))) {
      others.stream()
          .limit(1)
          .forEach(
              one ->
                  client.terminal.note(
                      "Taking the package %s. For %s, add %s."
                          .formatted(name, one.path(), one.name())));
      return Optional.of(name);
    }
    Optional<Providers.Provider> present =
        others.stream().filter(Providers.Provider::installed).findFirst();
    if (present.isPresent()) {
      client.terminal.note(
          "The SDK has %s already, from %s.".formatted(present.get().path(), present.get().name()));
      return Optional.empty();
    }
    if (others.size() != 1) {
      throw others.isEmpty()
          ? ProvidesCommand.nothingHas(name, found)
          : new Failure(
              Exit.USAGE,
              "several-packages",
              "Several packages have %s. Add one by its name:\n%s"
                  .formatted(name, ProvidesCommand.show(others)));
    }
    client.terminal.note("%s has %s.".formatted(others.get(0).name(), others.get(0).path()));
    return Optional.of(others.get(0).name());
  }
}
