package io.sdkfactory.spec;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * A named starting point for specs.
 *
 * @param isDefault whether a spec that names only this template's distro selects it
 * @param defaults values for any field of a spec
 * @param definition the rest of the file, which is the engine's to read
 * @param folders where files that the template bundles are looked for, in order
 */
public record Template(
    String name,
    String description,
    String engine,
    boolean isDefault,
    ObjectNode defaults,
    ObjectNode definition,
    List<Path> folders) {

  public String distro() {
    return defaults.path("distro").asText();
  }

  /** A layer or key that lies beside the template, or among the shipped ones. */
  public Path bundled(String name) {
    return folders.stream()
        .map(folder -> folder.resolve(name))
        .filter(Files::exists)
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException("'" + name + "' is in none of " + folders));
  }
}
