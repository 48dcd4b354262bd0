package io.sdkfactory.core.root;

import io.sdkfactory.core.elf.Elf;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A root file system, as far as a loader looks at it. */
public interface Root extends Names {
  @Nullable Elf elfAt(String realPath);

  /** Returns one of the loader's own files, or nothing if there is none. */
  byte[] bytesAt(String path);

  /** Returns the package that a file belongs to, if that is known. */
  Optional<Installed> ownerOf(String path);

  /** Returns what the processor can do, if that is known. */
  @Nullable List<String> features();

  @Override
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
