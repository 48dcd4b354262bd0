package io.sdkfactory.core.root;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** The names in a file system. Paths are absolute within it. */
public interface Names {
  int MOST_LINKS = 40;

  /** Where a loop of links leads. */
  String NOWHERE = "/proc/nowhere";

  /** Returns a symbolic link's target. This and the next two take paths that hold no link. */
  @Nullable String linkAt(String path);

  boolean has(String path);

  Stream<String> namesIn(String folder);

  /** Returns the ELF file that a path leads to, if a loader can read one there. */
  Optional<Image> open(String path);

  /** Follows links as the device would, so none leads out of the root. */
  default String realPath(String path) {
    Deque<String> ahead = new ArrayDeque<>(List.of(StringUtils.split(path, '/')));
    String real = "";
    for (int links = 0; !ahead.isEmpty() && links < MOST_LINKS; ) {
      String step = ahead.pop();
      String target = step.equals(".") || step.equals("..") ? null : linkAt(real + "/" + step);
      if (target != null) {
        links++;
        real = target.startsWith("/") ? "" : real;
        String[] steps = StringUtils.split(target, '/');
        for (int i = steps.length - 1; i >= 0; i--) {
          ahead.push(steps[i]);
        }
      } else if (step.equals("..")) {
        real = real.isEmpty() || has(real) ? StringUtils.substringBeforeLast(real, "/") : NOWHERE;
      } else if (!step.equals(".")) {
        real += "/" + step;
      }
    }
    return ahead.isEmpty() ? real : NOWHERE;
  }
}
