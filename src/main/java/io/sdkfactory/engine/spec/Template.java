package io.sdkfactory.engine.spec;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.sdkfactory.core.Digest;
import io.sdkfactory.core.Trees;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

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

  /** Stands in for the template that a spec with a project, of any form, does not have. */
  public static final Template FOR_KAS_PROJECTS =
      new Template(
          "kas",
          "",
          "yocto",
          false,
          JsonNodeFactory.instance.objectNode(),
          JsonNodeFactory.instance.objectNode(),
          List.of());

  /** The key for other names of a field's values, as in {@code machine: {aarch64: arm64}}. */
  public static final String ALIASES = "aliases";

  /** Returns the value that an alias stands for, or the value itself if it is no alias. */
  String canonical(String field, String value) {
    return definition.path(ALIASES).path(field).path(value.toLowerCase(Locale.ROOT)).asText(value);
  }

  public String distro() {
    return defaults.path("distro").asText();
  }

  /**
   * Digests the definition and the given copies of the bundled files, as the copies are what is
   * built.
   */
  public Digest digestWith(List<Path> bundledCopies) throws IOException {
    StringBuilder content = new StringBuilder(CanonicalJson.write(definition));
    for (Path copy : bundledCopies) {
      content.append(Trees.digest(copy));
    }
    return Digest.of(content.toString());
  }

  /** Returns a layer or key that lies beside the template, or among the shipped ones. */
  public Path bundled(String name) {
    return folders.stream()
        .map(folder -> folder.resolve(name))
        .filter(Files::exists)
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException("'" + name + "' is in none of " + folders));
  }
}
