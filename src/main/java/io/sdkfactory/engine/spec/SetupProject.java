package io.sdkfactory.engine.spec;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * A repository with a configuration file for bitbake-setup.
 *
 * @param configuration null where the file has only one
 * @param fragments a set, since bitbake-setup sorts those that are chosen
 */
@JsonInclude(JsonInclude.Include.NON_EMPTY)
public record SetupProject(
    String url,
    @Nullable String ref,
    String file,
    @Nullable String configuration,
    List<String> fragments)
    implements ProjectSource {

  public SetupProject {
    fragments = List.copyOf(new TreeSet<>(fragments));
  }

  @Override
  public String form() {
    return "setup";
  }
}
