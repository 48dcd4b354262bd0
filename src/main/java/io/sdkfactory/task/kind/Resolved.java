package io.sdkfactory.task.kind;

import io.sdkfactory.engine.Assignment;
import io.sdkfactory.engine.BuiltSdk;
import io.sdkfactory.engine.Engine;
import io.sdkfactory.engine.spec.Lock;
import io.sdkfactory.task.Attempt;
import io.sdkfactory.task.BuildState;
import java.io.IOException;

/** An assignment whose inputs are pinned, and whose workspace is ready for the engine. */
record Resolved(Engine engine, Assignment work, Lock lock) {
  void fetch(Attempt attempt) throws IOException {
    attempt.enter(BuildState.FETCHING);
    engine.fetch(work, lock);
  }

  /** Can be repeated in one workspace, as a second attempt attaches to the first one's job. */
  BuiltSdk build(Attempt attempt) throws IOException {
    attempt.enter(BuildState.BUILDING);
    return engine.build(work, lock);
  }
}
