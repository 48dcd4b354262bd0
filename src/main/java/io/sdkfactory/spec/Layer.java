package io.sdkfactory.spec;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * A repository of further layers.
 *
 * @param ref a branch, tag or commit; null for the default branch
 * @param paths the layers in it; none if the repository is itself one
 */
@JsonInclude(JsonInclude.Include.NON_EMPTY)
public record Layer(String url, @Nullable String ref, List<String> paths) {

  public Layer {
    paths = paths.equals(List.of(".")) ? List.of() : List.copyOf(new TreeSet<>(paths));
  }

  /** Its name among a lock's repositories. */
  public String lockName() {
    return "layer-" + RepositoryUrl.folderName(url);
  }
}
