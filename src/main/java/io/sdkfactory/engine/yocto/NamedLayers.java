package io.sdkfactory.engine.yocto;

import io.sdkfactory.engine.BuildFailure;
import io.sdkfactory.engine.FailureCode;
import io.sdkfactory.engine.spec.Layer;
import io.sdkfactory.engine.spec.Lock;
import io.sdkfactory.engine.spec.NearestNames;
import io.sdkfactory.engine.spec.YoctoLock;
import io.sdkfactory.engine.yocto.layerindex.IndexUnavailableException;
import io.sdkfactory.engine.yocto.layerindex.IndexedLayer;
import io.sdkfactory.engine.yocto.layerindex.IndexedRelease;
import io.sdkfactory.engine.yocto.layerindex.LayerIndex;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Finds the layers that a spec names, and those that they need: in its lock, or in the index. */
record NamedLayers(LayerIndex index) {
  private static final Duration PATIENCE = Duration.ofSeconds(90);
  private static final String BY_URL = "give the layer as {url, ref, paths}.";

  /**
   * What {@code containers/yocto/add-layers} reads.
   *
   * @param repository its name in the lock, unless the project has that repository already
   * @param ref null if the repository is pinned
   */
  record Wanted(String name, String repository, String url, @Nullable String ref, String path) {}

  /**
   * Returns the layers to add, in the order of their names. Those that the project has are left
   * out.
   */
  List<Wanted> find(List<String> names, Lock pins, Checkout project) {
    return fromLock(names, pins).orElseGet(() -> fromIndex(names, project));
  }

  private static Optional<List<Wanted>> fromLock(List<String> names, Lock pins) {
    List<Wanted> wanted = new ArrayList<>();
    for (YoctoLock.NamedLayer layer : pins.yocto().layers()) {
      if (layer.repository() != null && layer.path() != null) {
        YoctoLock.Repository pin = pins.yocto().repositories().get(layer.repository());
        if (pin == null || pin.url() == null) {
          return Optional.empty();
        }
        wanted.add(new Wanted(layer.name(), layer.repository(), pin.url(), null, layer.path()));
      }
    }
    return pins.yocto().layers().stream()
            .map(YoctoLock.NamedLayer::name)
            .toList()
            .containsAll(names)
        ? Optional.of(wanted)
        : Optional.empty();
  }

  private List<Wanted> fromIndex(List<String> names, Checkout project) {
    List<String> lacking = names.stream().filter(name -> !project.has(name, "")).toList();
    if (lacking.isEmpty()) {
      return List.of();
    }
    String release = project.release();
    if (release == null) {
      throw new BuildFailure(
          FailureCode.LAYER_MISSING,
          "No layer of the project says which Yocto release it is",
          "Add OE-core's meta layer, which sets LAYERSERIES_CORENAMES.");
    }
    try {
      Search search =
          new Search(index.release(release, PATIENCE), release, project, new TreeMap<>());
      for (String name : lacking) {
        search.add(name, null);
      }
      return List.copyOf(search.found.values());
    } catch (IndexUnavailableException e) {
      throw new BuildFailure(
          FailureCode.LAYER_INDEX_UNAVAILABLE,
          "%s, so %s cannot be looked up".formatted(e.getMessage(), String.join(", ", lacking)),
          "Try again, or have the operator check SDK_FACTORY_LAYER_INDEX. Or " + BY_URL);
    }
  }

  /** One walk through the index's dependencies. */
  private record Search(
      IndexedRelease layers, String release, Checkout project, Map<String, Wanted> found) {

    void add(String name, @Nullable String neededBy) throws IndexUnavailableException {
      if (found.containsKey(name) || project.has(name, "")) {
        return;
      }
      IndexedLayer layer = layers.named(name).orElseThrow(() -> unknown(name, neededBy));
      if (project.has(name, layer.collection())) {
        return;
      }
      Optional<String> fault = layer.fault();
      if (fault.isPresent()) {
        throw failure("The index's entry for " + name + " cannot be used: " + fault.get());
      }
      String repository = Layer.lockNameOf(layer.url());
      found.put(name, new Wanted(name, repository, layer.url(), layer.branch(), layer.path()));
      for (String needed : layers.neededBy(layer)) {
        add(needed, name);
      }
    }

    private BuildFailure unknown(String name, @Nullable String neededBy) {
      String which = "'" + name + "'" + (neededBy == null ? "" : ", which " + neededBy + " needs");
      if (layers.knows(name)) {
        return failure("The layer index has no branch for %s of %s".formatted(release, which));
      }
      List<String> near = NearestNames.to(name, layers.names());
      return failure(
          "The layer index has no layer %s.%s"
              .formatted(which, near.isEmpty() ? "" : " " + NearestNames.advice(name, near)));
    }

    private static BuildFailure failure(String message) {
      return new BuildFailure(FailureCode.UNKNOWN_LAYER, message, "Check the name, or " + BY_URL);
    }
  }
}
