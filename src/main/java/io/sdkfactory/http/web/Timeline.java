package io.sdkfactory.http.web;

import io.sdkfactory.engine.TaskRun;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/** A build's tasks as bars in lanes, with the totals. Places are in per cent of the whole time. */
public record Timeline(
    List<Bar> bars, int height, double seconds, long reused, long run, List<TaskRun> slowest) {
  private static final int MOST_BARS = 1500;
  private static final int MOST_LANES = 64;
  private static final int LANE_HEIGHT = 22;
  private static final int SLOWEST = 10;

  /** The kind is run, reused or failed. */
  public record Bar(TaskRun task, String x, String width, int y, String kind) {}

  static Timeline of(List<TaskRun> tasks) {
    List<TaskRun> longestFirst =
        tasks.stream().sorted(Comparator.comparingDouble(TaskRun::seconds).reversed()).toList();
    double whole =
        Math.max(
            0.001,
            tasks.stream().mapToDouble(task -> task.start() + task.seconds()).max().orElse(0));
    List<Double> laneEnds = new ArrayList<>();
    List<Bar> bars = new ArrayList<>();
    for (TaskRun task :
        longestFirst.stream()
            .limit(MOST_BARS)
            .sorted(Comparator.comparingDouble(TaskRun::start))
            .toList()) {
      String kind = task.reused() ? "reused" : "run";
      bars.add(
          new Bar(
              task,
              percent(task.start() / whole),
              percent(task.seconds() / whole),
              LANE_HEIGHT * place(task, laneEnds),
              task.failed() ? "failed" : kind));
    }
    long reused = tasks.stream().filter(TaskRun::reused).count();
    return new Timeline(
        bars,
        LANE_HEIGHT * laneEnds.size(),
        whole,
        reused,
        tasks.size() - reused,
        longestFirst.stream().limit(SLOWEST).toList());
  }

  /** Returns the first lane that is free. */
  private static int place(TaskRun task, List<Double> laneEnds) {
    int lane = 0;
    while (lane < laneEnds.size()
        && lane < MOST_LANES - 1
        && laneEnds.get(lane) > task.start() + 0.001) {
      lane++;
    }
    if (lane == laneEnds.size()) {
      laneEnds.add(0.0);
    }
    laneEnds.set(lane, task.start() + task.seconds());
    return lane;
  }

  private static String percent(double share) {
    return String.format(Locale.ROOT, "%.2f%%", 100 * share);
  }
}
