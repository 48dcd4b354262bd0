package io.sdkfactory.engine.spec;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonValue;
import java.util.List;
import java.util.TreeSet;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/**
 * A repository of further layers, or one layer by its name in the layer index.
 *
 * @param url empty for a layer by name
 * @param ref a branch, tag or commit; null for the default branch
 * @param paths the layers in it; none if the repository is itself one
 */
@Schema(oneOf = {String.class, Layer.ByUrl.class})
public record Layer(String url, @Nullable String ref, List<String> paths, @Nullable String name) {

  public Layer {
    paths = paths.equals(List.of(".")) ? List.of() : List.copyOf(new TreeSet<>(paths));
  }

  @JsonCreator(mode = JsonCreator.Mode.PROPERTIES)
  public Layer(
      @JsonProperty("url") String url,
      @JsonProperty("ref") @Nullable String ref,
      @JsonProperty("paths") List<String> paths) {
    this(url, ref, paths, null);
  }

  @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
  public static Layer named(String name) {
    return new Layer("", null, List.of(), name);
  }

  /** Returns this repository's name among a lock's repositories. */
  public String lockName() {
    return lockNameOf(url);
  }

  public static String lockNameOf(String url) {
    return "layer-" + RepositoryUrl.folderName(url);
  }

  /** Returns the layer as a request writes it: a bare name, or a mapping. */
  @JsonValue
  Object written() {
    return name == null ? new ByUrl(url, ref, paths) : name;
  }

  @JsonInclude(JsonInclude.Include.NON_EMPTY)
  @Schema(name = "LayerRepository")
  record ByUrl(String url, @Nullable String ref, List<String> paths) {}
}
