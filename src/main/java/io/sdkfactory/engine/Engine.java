package io.sdkfactory.engine;

import io.sdkfactory.core.wire.Providers;
import io.sdkfactory.engine.spec.FieldError;
import io.sdkfactory.engine.spec.Spec;
import io.sdkfactory.engine.spec.Template;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** One way of making SDKs. */
public interface Engine extends Maker {

  /** Returns the name that templates use for this engine. */
  String name();

  /** Throws {@link IllegalArgumentException} if this engine cannot read the template. */
  void check(Template template);

  /** Lists the parts of a spec that this engine cannot build. It starts no job. */
  List<FieldError> check(Spec spec, Template template);

  /** Finds out what the assignment's template can build. */
  Offer survey(Assignment work) throws IOException;

  /** Returns a way to make this SDK from another in seconds, unless it takes a long build. */
  Optional<Maker> quickWay(Assignment work) throws IOException;

  /** Looks for files in the packages that could be added to the assignment's base. */
  Providers providers(Assignment work, WantedFile file) throws IOException;

  /**
   * Fetches an archive of the packages that a debugger needs, where the build left none.
   *
   * @param had the names of those to leave out
   */
  default Optional<Path> debugPackages(Assignment work, List<String> had) throws IOException {
    return Optional.empty();
  }
}
