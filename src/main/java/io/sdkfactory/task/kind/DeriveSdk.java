package io.sdkfactory.task.kind;

import io.sdkfactory.task.Attempt;
import io.sdkfactory.task.Ending;
import io.sdkfactory.task.Task;
import io.sdkfactory.task.TaskKind;
import jakarta.inject.Singleton;
import java.io.IOException;

/** Takes a build's own steps, in a lane where BitBake never runs. */
@Singleton
record DeriveSdk(BuildSdk steps) implements Task {
  @Override
  public TaskKind kind() {
    return TaskKind.DERIVE;
  }

  @Override
  public Ending run(Attempt attempt) throws IOException {
    return steps.run(attempt);
  }
}
