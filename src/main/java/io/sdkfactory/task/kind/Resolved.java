package io.sdkfactory.task.kind;

import io.sdkfactory.catalogue.Sdk;
import io.sdkfactory.engine.Assignment;
import io.sdkfactory.engine.BuiltSdk;
import io.sdkfactory.engine.Maker;
import io.sdkfactory.engine.spec.Lock;
import io.sdkfactory.task.Attempt;
import io.sdkfactory.task.BuildState;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** An assignment whose inputs are pinned, and whose workspace is ready for the engine. */
record Resolved(Maker maker, Packing packing, Assignment work, Lock lock, @Nullable Sdk base) {
  Resolved withLock(Lock other) {
    return new Resolved(maker, packing, work, other, base);
  }

  void fetch(Attempt attempt) throws IOException {
    attempt.enter(BuildState.FETCHING);
    maker.fetch(work, lock);
  }

  /** Can be repeated in one workspace, as a second attempt attaches to the first one's job. */
  BuiltSdk build(Attempt attempt) throws IOException {
    attempt.enter(BuildState.BUILDING);
    return packing.pack(work, lock, maker.build(work, lock));
  }
}
