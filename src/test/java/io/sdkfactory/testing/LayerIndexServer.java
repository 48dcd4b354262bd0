package io.sdkfactory.testing;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A layer index's tables, with the fields that layerindex-web has. It ignores every filter. */
public final class LayerIndexServer implements AutoCloseable {
  private static final List<String> RELEASES = List.of("master", "scarthgap");

  private final Path folder;
  private final LoopbackServer server;
  private final Map<String, List<Map<String, Object>>> tables = new HashMap<>();
  private final List<String> names = new ArrayList<>();

  public LayerIndexServer(Path parent) throws IOException {
    folder = Files.createDirectories(parent.resolve("index"));
    server = new LoopbackServer(folder);
    for (String table :
        "branches layerItems layerBranches layerDependencies recipes machines distros"
            .split(" ", -1)) {
      tables.put(table, new ArrayList<>());
    }
    for (String release : RELEASES) {
      add("branches", Map.of("id", RELEASES.indexOf(release), "name", release));
    }
  }

  public String setting() {
    return "layer-index=http://127.0.0.1:" + server.port() + "/api";
  }

  /** In scarthgap, with the collection NAME-layer. */
  public LayerIndexServer layer(
      String name, String url, String path, String branch, String... needs) throws IOException {
    masterOnly(name, url);
    add("layerBranches", row(name, "scarthgap", path, branch));
    for (String needed : needs) {
      depends(name, needed, true);
    }
    return this;
  }

  public LayerIndexServer masterOnly(String name, String url) throws IOException {
    add("layerItems", Map.of("id", itemId(name), "name", name, "vcs_url", url));
    return add("layerBranches", row(name, "master", "", ""));
  }

  public LayerIndexServer depends(String name, String other, boolean required) throws IOException {
    return holds(
        name, "layerDependencies", Map.of("dependency", itemId(other), "required", required));
  }

  public LayerIndexServer holds(String name, String table, Map<String, Object> fields)
      throws IOException {
    Map<String, Object> row = new HashMap<>(fields);
    row.put("layerbranch", branchId(name, "scarthgap"));
    return add(table, row);
  }

  @Override
  public void close() {
    server.close();
  }

  private Map<String, Object> row(String name, String release, String path, String branch) {
    return Map.of(
        "id",
        branchId(name, release),
        "layer",
        itemId(name),
        "branch",
        RELEASES.indexOf(release),
        "collection",
        name + "-layer",
        "vcs_subdir",
        path,
        "actual_branch",
        branch);
  }

  private int itemId(String name) {
    if (!names.contains(name)) {
      names.add(name);
    }
    return names.indexOf(name);
  }

  private int branchId(String name, String release) {
    return 100 + itemId(name) * RELEASES.size() + RELEASES.indexOf(release);
  }

  private LayerIndexServer add(String table, Map<String, Object> row) throws IOException {
    tables.get(table).add(row);
    Map<String, String> links = new HashMap<>();
    for (String name : tables.keySet()) {
      new ObjectMapper().writeValue(folder.resolve(name).toFile(), tables.get(name));
      links.put(name, "http://127.0.0.1:" + server.port() + "/" + name);
    }
    new ObjectMapper().writeValue(folder.resolve("api").toFile(), links);
    return this;
  }
}
