package io.sdkfactory.engine.spec;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A repository with kas files of its own.
 *
 * @param ref a branch, tag or commit; null for the default branch
 * @param files merged in this order
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record KasProject(String url, @Nullable String ref, List<String> files)
    implements ProjectSource {

  @Override
  public String form() {
    return "kas";
  }
}
