package io.sdkfactory.engine;

import io.sdkfactory.engine.spec.FieldError;
import io.sdkfactory.engine.spec.Lock;
import io.sdkfactory.engine.spec.Spec;
import io.sdkfactory.engine.spec.Template;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** One way of making SDKs. Each step throws {@link BuildFailure} to say why it could not. */
public interface Engine {

  /** Returns the name that templates use for this engine. */
  String name();

  /** Throws {@link IllegalArgumentException} if this engine cannot read the template. */
  void check(Template template);

  /** Lists the parts of a spec that this engine cannot build. It starts no job. */
  List<FieldError> check(Spec spec, Template template);

  /** Finds out what the assignment's template can build. */
  Offer survey(Assignment work) throws IOException;

  /**
   * Pins every input.
   *
   * @param published for a lock {@link Lock#beforeParsing before parsing}, the whole lock of the
   *     latest SDK that this spec made from it
   */
  Lock resolve(Assignment work, Function<Lock, Optional<Lock>> published) throws IOException;

  /** Downloads all that the build needs. */
  void fetch(Assignment work, Lock lock) throws IOException;

  /**
   * Builds, as a rule without a network, and leaves the result in the workspace's product folder.
   */
  BuiltSdk build(Assignment work, Lock lock) throws IOException;
}
