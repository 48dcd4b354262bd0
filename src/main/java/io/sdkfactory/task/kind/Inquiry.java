package io.sdkfactory.task.kind;

import io.sdkfactory.engine.spec.CanonicalJson;
import io.sdkfactory.task.BuildError;
import io.sdkfactory.task.Ending;
import io.sdkfactory.task.QuickTasks;
import org.jspecify.annotations.Nullable;

/** A question that a quick task answers. It has an answer or an error once the task has ended. */
public record Inquiry<T>(@Nullable T answer, @Nullable BuildError error) {
  static <T> Inquiry<T> of(QuickTasks.Status status, Class<T> form) {
    return new Inquiry<>(
        status.result() == null ? null : CanonicalJson.read(status.result(), form), status.error());
  }

  static <T> Inquiry<T> pending() {
    return new Inquiry<>(null, null);
  }

  static Ending answeredWith(Object answer, String word, String description) {
    return new Ending.Done(
        word,
        description,
        run -> {
          run.leave(answer);
          return true;
        });
  }

  public boolean isPending() {
    return answer == null && error == null;
  }
}
