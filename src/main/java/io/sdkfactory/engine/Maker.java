package io.sdkfactory.engine;

import io.sdkfactory.engine.spec.Lock;
import java.io.IOException;
import java.util.Optional;
import java.util.function.Function;

/** The steps that make an SDK. Each throws {@link BuildFailure} to say why it could not. */
public interface Maker {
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
