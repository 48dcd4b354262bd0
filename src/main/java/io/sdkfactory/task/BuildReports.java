package io.sdkfactory.task;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sdkfactory.engine.Insights;
import io.sdkfactory.engine.spec.CanonicalJson;
import io.sdkfactory.platform.DataFolder;
import io.sdkfactory.task.log.BuildLogs;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** Keeps each build's report beside its log. */
@Singleton
public record BuildReports(BuildLogs logs, Insights insights, DataFolder data) {

  /** Returns a build's report, which is empty until the build has succeeded or failed. */
  public BuildReport of(Build build) throws IOException {
    if (logs.size(idOf(build.runId())) == 0) {
      return BuildReport.EMPTY;
    }
    try (InputStream stored = logs.open(idOf(build.runId()), 0)) {
      return CanonicalJson.read(new String(stored.readAllBytes(), UTF_8), BuildReport.class);
    }
  }

  /** Returns the id under which {@link BuildLogs} has the report, as JSON. */
  public static String logOf(Build build) {
    return idOf(build.runId());
  }

  void gather(Attempt attempt, String workspace) throws IOException {
    BuildReport report =
        new BuildReport(
            attempt.messages(),
            insights.configuration(workspace, attempt.lease().spec().project()),
            insights.tasks(workspace));
    Path draft = data.newDraft();
    try {
      logs.adopt(
          idOf(attempt.lease().runId()), Files.writeString(draft, CanonicalJson.write(report)));
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  private static String idOf(String runId) {
    return runId + ".report";
  }
}
