package io.sdkfactory.engine;

import java.util.function.Consumer;

/** Follows a step's console, so as to explain the step if its exit status says that it failed. */
public interface ConsoleReader extends Consumer<String> {
  BuildFailure diagnose();
}
