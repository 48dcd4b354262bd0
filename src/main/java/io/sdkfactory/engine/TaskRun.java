package io.sdkfactory.engine;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonProperty;
import org.apache.commons.lang3.StringUtils;

/**
 * One BitBake task, as buildstats saw it.
 *
 * @param start in seconds from the start of the first task
 * @param reused whether it took its result from sstate
 */
public record TaskRun(
    @JsonProperty(required = true) String recipe,
    @JsonProperty(required = true) String task,
    double start,
    double seconds,
    double cpuSeconds,
    long bytesRead,
    long bytesWritten,
    boolean reused,
    boolean failed) {

  public TaskRun {
    recipe = StringUtils.abbreviate(requireNonNull(recipe), 200);
    task = StringUtils.abbreviate(requireNonNull(task), 100);
  }
}
