package io.sdkfactory.engine.check;

import static java.util.Objects.requireNonNullElse;

import io.sdkfactory.core.wire.Side;
import io.sdkfactory.engine.Assignment;
import io.sdkfactory.engine.BuiltSdk;
import io.sdkfactory.engine.PackageFacts;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * What {@code containers/test/advisories} are told of the sysroot's pkg-config and CMake files.
 *
 * @param requested the paths of those that belong to the spec's packages
 * @param recipes for each path, the recipe that made it
 */
record LibraryModules(List<String> requested, Map<String, String> recipes) {

  /** The base's own libraries have been tried, and its findings are carried over. */
  static LibraryModules of(Assignment work, BuiltSdk built) {
    List<String> tried =
        work.base() == null ? List.of() : work.base().spec().requestedPackages().names().target();
    Map<String, PackageFacts> facts = built.facts().getOrDefault(Side.TARGET, Map.of());
    Map<String, String> recipes = new TreeMap<>();
    for (PackageFacts one : facts.values()) {
      String recipe = one.recipe();
      if (recipe != null) {
        modulesOf(one).forEach(path -> recipes.put(path, recipe));
      }
    }
    return new LibraryModules(
        work.spec().requestedPackages().names().target().stream()
            .filter(name -> !tried.contains(name))
            .flatMap(
                name ->
                    Stream.concat(
                        Stream.of(name), built.aliases().getOrDefault(name, List.of()).stream()))
            .flatMap(name -> ownOrBrought(facts.getOrDefault(name, PackageFacts.NONE), facts))
            .distinct()
            .toList(),
        recipes);
  }

  /**
   * Returns a package's modules. A package that has none, such as libpython3-dev, stands for those
   * of its dependencies.
   */
  private static Stream<String> ownOrBrought(PackageFacts one, Map<String, PackageFacts> facts) {
    return modulesOf(one).isEmpty()
        ? requireNonNullElse(one.depends(), List.<String>of()).stream()
            .flatMap(name -> modulesOf(facts.getOrDefault(name, PackageFacts.NONE)).stream())
        : modulesOf(one).stream();
  }

  private static List<String> modulesOf(PackageFacts facts) {
    return requireNonNullElse(facts.modules(), List.of());
  }
}
