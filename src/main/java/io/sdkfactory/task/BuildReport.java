package io.sdkfactory.task;

import io.sdkfactory.engine.TaskRun;
import java.util.List;
import java.util.Map;

/**
 * What a finished build shows of its inner workings.
 *
 * @param messages its first warnings and errors, each once
 * @param configuration the files that it ran with, by name, with secrets left out
 */
public record BuildReport(
    List<String> messages, Map<String, String> configuration, List<TaskRun> tasks) {
  public static final BuildReport EMPTY = new BuildReport(List.of(), Map.of(), List.of());
}
