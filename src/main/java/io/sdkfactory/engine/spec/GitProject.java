package io.sdkfactory.engine.spec;

import com.fasterxml.jackson.annotation.JsonInclude;
import org.jspecify.annotations.Nullable;

/** A repository that holds a whole project, with its submodules. */
@JsonInclude(JsonInclude.Include.NON_EMPTY)
public record GitProject(String url, @Nullable String ref) implements ProjectSource {

  @Override
  public String form() {
    return "git";
  }
}
