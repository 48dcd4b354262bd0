package io.sdkfactory.engine.yocto;

import com.fasterxml.jackson.core.type.TypeReference;
import io.sdkfactory.engine.Workspace;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a project's layers offer, as {@code containers/yocto/layer_list.py} reports it once the
 * project is set up, before BitBake has run.
 *
 * @param targets those that the kas files name
 * @param layers the names of their folders
 * @param collections the names by which layers depend on each other
 * @param release such as scarthgap; null without OE-core
 */
record Checkout(
    List<String> targets,
    List<String> layers,
    @Nullable List<String> collections,
    @Nullable String release,
    List<String> machines,
    List<String> distros) {
  private static final String REPORT = "checkout.json";

  static Optional<Checkout> find(Workspace workspace) throws IOException {
    return workspace.findReport(REPORT, new TypeReference<>() {});
  }

  static Checkout read(Workspace workspace) throws IOException {
    return workspace.readReport(REPORT, new TypeReference<>() {});
  }

  /**
   * Whether the project has a layer already. The index calls OE-core's meta folder
   * openembedded-core.
   */
  boolean has(String layer, String collection) {
    return layers.contains(layer)
        || layer.equals("openembedded-core")
        || (collections != null && collections.contains(collection));
  }
}
