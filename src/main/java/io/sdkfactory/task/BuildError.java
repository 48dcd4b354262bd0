package io.sdkfactory.task;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.sdkfactory.engine.BuildFailure;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Why a build failed, and what to do about it.
 *
 * @param lines the last lines of output that bear on it
 */
@JsonInclude(JsonInclude.Include.NON_EMPTY)
public record BuildError(
    String code,
    String message,
    String hint,
    @Nullable String recipe,
    @Nullable String task,
    List<String> lines) {
  private static final int MAX_MESSAGE = 4000;

  public static BuildError of(BuildFailure failure) {
    String message = String.valueOf(failure.getMessage()).replace("\0", "");
    BuildFailure.Evidence evidence = failure.evidence();
    return new BuildError(
        failure.code().toString(),
        message.length() > MAX_MESSAGE ? message.substring(0, MAX_MESSAGE) + "..." : message,
        failure.hint(),
        evidence.recipe(),
        evidence.task(),
        evidence.lines());
  }
}
