package io.sdkfactory.core.root;

import static java.util.Objects.requireNonNullElse;

import io.sdkfactory.core.elf.Elf;
import org.apache.commons.io.FilenameUtils;

/** An ELF file at its real path in a root. */
public record Image(Root root, String path, Elf elf) {
  public String name() {
    return requireNonNullElse(elf.soname(), FilenameUtils.getName(path));
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Image image && root == image.root && path.equals(image.path);
  }

  @Override
  public int hashCode() {
    return path.hashCode();
  }
}
