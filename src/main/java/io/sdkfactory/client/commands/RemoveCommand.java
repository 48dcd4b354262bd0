package io.sdkfactory.client.commands;

import io.sdkfactory.client.Failure;
import io.sdkfactory.client.LockFile;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(description = "Take packages out of the project's spec, and change nothing else.")
final class RemoveCommand extends PackageCommand {
  @Parameters(arity = "1..*", paramLabel = "PACKAGE", description = "One that the spec names.")
  List<String> names = new ArrayList<>();

  @Override
  Set<String> packagesFor(ProjectSpec spec, LockFile locked) {
    Set<String> packages = spec.targetPackages();
    for (String name : names) {
      if (spec.targetPackages().stream().noneMatch(present -> isOf(present, name))) {
        throw Failure.usage(
            "%s is not among the spec's own target packages, which are %s."
                .formatted(name, spec.targetPackages()));
      }
      packages.removeIf(present -> isOf(present, name));
    }
    return packages;
  }
}
