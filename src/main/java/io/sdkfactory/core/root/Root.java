package io.sdkfactory.core.root;

import io.sdkfactory.core.elf.Elf;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** A root file system, as far as a loader looks at it. Paths are absolute within it. */
public interface Root {
  int MOST_LINKS = 40;

  /** Returns a symbolic link's target. This and the next two take paths that hold no link. */
  @Nullable String linkAt(String path);

  @Nullable Elf elfAt(String path);

  /** Returns one of the loader's own files, or nothing if there is none. */
  byte[] bytesAt(String path);

  Stream<String> namesIn(String folder);

  /** Returns the package that a file belongs to, if that is known. */
  Optional<Installed> ownerOf(String path);

  /** Returns what the processor can do, if that is known. */
  @Nullable List<String> features();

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
        real = StringUtils.substringBeforeLast(real, "/");
      } else if (!step.equals(".")) {
        real += "/" + step;
      }
    }
    return ahead.isEmpty() ? real : "/proc/too-many-links";
  }

  default Optional<Image> open(String path) {
    String real = realPath(path);
    return Optional.ofNullable(elfAt(real)).map(elf -> new Image(this, real, elf));
  }

  /** Finds the dynamic loaders, which tell what architectures the root is for. */
  default List<Image> loaders() {
    return Stream.of("/lib", "/lib64", "/lib32")
        .flatMap(
            folder ->
                namesIn(realPath(folder))
                    .filter(name -> name.matches("ld.*\\.so.*"))
                    .sorted()
                    .map(name -> folder + "/" + name))
        .flatMap(path -> open(path).stream())
        .toList();
  }
}
