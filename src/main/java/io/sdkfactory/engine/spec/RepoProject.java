package io.sdkfactory.engine.spec;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/**
 * A repository with a manifest for the {@code repo} tool.
 *
 * @param groups in order, as a later one that starts with a minus takes projects out again
 */
@JsonInclude(JsonInclude.Include.NON_EMPTY)
public record RepoProject(
    String url,
    @Nullable String ref,
    @Schema(defaultValue = "default.xml") String manifest,
    List<String> groups)
    implements ProjectSource {

  @Override
  public String form() {
    return "repo";
  }
}
