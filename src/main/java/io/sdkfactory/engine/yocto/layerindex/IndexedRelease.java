package io.sdkfactory.engine.yocto.layerindex;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The layers that an index has for one Yocto release. There are none if the index lacks the
 * release.
 */
public final class IndexedRelease {
  private final IndexTables tables;
  private final String release;
  // The index has one "layer item" for a layer, and one "layer branch" for each of its releases.
  private final Map<Integer, String> namesByItem = new HashMap<>();
  private final Map<Integer, IndexedLayer> layersByBranch = new HashMap<>();
  private @Nullable List<JsonNode> dependencies;

  IndexedRelease(IndexTables tables, String release) throws IndexUnavailableException {
    this.tables = tables;
    this.release = release;
    Set<Integer> ids =
        tables.rows("branches", "name:" + release).stream()
            .filter(row -> text(row, "name").equals(release))
            .map(row -> row.path("id").asInt())
            .collect(Collectors.toSet());
    Map<Integer, JsonNode> items = new HashMap<>();
    for (JsonNode item : tables.rows("layerItems", "")) {
      items.put(item.path("id").asInt(), item);
      namesByItem.put(item.path("id").asInt(), text(item, "name"));
    }
    for (JsonNode branch : tables.rows("layerBranches", "branch__name:" + release)) {
      JsonNode item = items.get(branch.path("layer").asInt());
      if (item != null && ids.contains(branch.path("branch").asInt())) {
        layersByBranch.put(branch.path("id").asInt(), layer(item, branch));
      }
    }
  }

  public List<String> names() {
    return matching(layer -> true).stream().map(IndexedLayer::name).toList();
  }

  /** Tells whether the index has such a layer for any release at all. */
  public boolean knows(String name) {
    return namesByItem.containsValue(name);
  }

  public Optional<IndexedLayer> named(String name) {
    return matching(layer -> layer.name().equals(name)).stream().findFirst();
  }

  /**
   * Returns the names of the layers that a layer requires, without those that it only recommends.
   */
  public List<String> neededBy(IndexedLayer layer) throws IndexUnavailableException {
    if (dependencies == null) {
      dependencies = tables.rows("layerDependencies", ofThisRelease());
    }
    return dependencies.stream()
        .filter(row -> layer.equals(layerOf(row)) && row.path("required").asBoolean(true))
        .flatMap(row -> Stream.ofNullable(namesByItem.get(row.path("dependency").asInt())))
        .toList();
  }

  public List<IndexedLayer> withCollection(String name) {
    return matching(layer -> layer.collection().equals(name));
  }

  public List<IndexedLayer> withMachine(String name) throws IndexUnavailableException {
    return holding(tables.rows("machines", ofThisRelease()), "name", name);
  }

  public List<IndexedLayer> withDistro(String name) throws IndexUnavailableException {
    return holding(tables.rows("distros", ofThisRelease()), "name", name);
  }

  /**
   * Finds the layers that have a recipe. This query alone reveals the name to the index, because
   * the whole table would be tens of megabytes.
   */
  public List<IndexedLayer> withRecipe(String name) throws IndexUnavailableException {
    String filter = "layerbranch__branch__name!pn:%s!%s".formatted(release, name);
    return holding(tables.rows("recipes", filter), "pn", name);
  }

  private String ofThisRelease() {
    return "layerbranch__branch__name:" + release;
  }

  private List<IndexedLayer> holding(List<JsonNode> rows, String field, String name) {
    List<IndexedLayer> holders =
        rows.stream()
            .filter(row -> text(row, field).equals(name))
            .flatMap(row -> Stream.ofNullable(layerOf(row)))
            .toList();
    return matching(holders::contains);
  }

  private List<IndexedLayer> matching(Predicate<IndexedLayer> test) {
    return layersByBranch.values().stream()
        .filter(test)
        .sorted(Comparator.comparing(IndexedLayer::name))
        .toList();
  }

  private @Nullable IndexedLayer layerOf(JsonNode row) {
    return layersByBranch.get(row.path("layerbranch").asInt());
  }

  private IndexedLayer layer(JsonNode item, JsonNode branch) {
    String actualBranch = text(branch, "actual_branch");
    String path = text(branch, "vcs_subdir").replaceAll("^/+|/+$", "");
    return new IndexedLayer(
        text(item, "name"),
        text(item, "vcs_url"),
        actualBranch.isEmpty() ? release : actualBranch,
        path.isEmpty() ? "." : path,
        text(branch, "collection"));
  }

  private static String text(JsonNode row, String field) {
    return row.path(field).asText("").strip();
  }
}
