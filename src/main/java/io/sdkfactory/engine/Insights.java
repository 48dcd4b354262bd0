package io.sdkfactory.engine;

import com.fasterxml.jackson.core.JsonProcessingException;
import io.sdkfactory.core.Json;
import io.sdkfactory.engine.spec.Secrets;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.apache.commons.lang3.StringUtils;
import org.jboss.logging.Logger;

/**
 * Reads from a workspace what helps to understand its build. What is absent or spoilt is left out.
 */
@Singleton
public record Insights(Workspaces workspaces, NetworkAccess access) {
  private static final Logger LOG = Logger.getLogger(Insights.class);
  private static final int MAX_FILE_BYTES = 256 * 1024;
  private static final int MAX_TASKS_BYTES = 16 << 20;
  private static final List<String> FILES =
      List.of(
          "work/build/conf/local.conf",
          "work/build/conf/bblayers.conf",
          "job/sandbox.conf",
          "job/request.json");

  public Map<String, String> configuration(String workspace, String project) {
    UnaryOperator<String> withoutCredentials = access.redactionFor(project);
    Map<String, String> files = new HashMap<>();
    for (String path : FILES) {
      read(workspace, path, MAX_FILE_BYTES)
          .ifPresent(
              text ->
                  files.put(
                      StringUtils.substringAfterLast(path, "/"),
                      Secrets.masked(withoutCredentials.apply(text))));
    }
    return files;
  }

  public List<TaskRun> tasks(String workspace) {
    try {
      return List.of(
          Json.MAPPER.readValue(
              read(workspace, "work/out/tasks.json", MAX_TASKS_BYTES).orElse("[]"),
              TaskRun[].class));
    } catch (JsonProcessingException | RuntimeException e) {
      LOG.debugf("The tasks of %s are malformed: %s", workspace, e);
      return List.of();
    }
  }

  private Optional<String> read(String workspace, String path, int maxBytes) {
    try {
      return Optional.of(workspaces.contentsOf(workspace).readText(path, maxBytes));
    } catch (IOException absentOrUnsafe) {
      return Optional.empty();
    }
  }
}
