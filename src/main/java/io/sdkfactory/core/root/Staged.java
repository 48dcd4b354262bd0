package io.sdkfactory.core.root;

import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.Strings;
import org.jspecify.annotations.Nullable;

/** A root as it will be once a staging folder has been copied over it. */
record Staged(Folder files, Root below) implements Names {

  @Override
  public @Nullable String linkAt(String path) {
    // A staged folder goes wherever the root's link of that name leads.
    Optional<String> own = staged(path).filter(entry -> !files.isFolder(entry));
    return own.isPresent() ? files.linkAt(own.get()) : below.linkAt(path);
  }

  /** The file keeps the root that it came from, so it is the same image in every process. */
  @Override
  public Optional<Image> open(String path) {
    String real = realPath(path);
    return staged(real).map(files::open).orElseGet(() -> below.open(real));
  }

  @Override
  public boolean has(String path) {
    return staged(path).isPresent() || below.has(path);
  }

  @Override
  public Stream<String> namesIn(String folder) {
    return Stream.concat(staged(folder).stream().flatMap(files::namesIn), below.namesIn(folder));
  }

  /** Where /lib leads to /usr/lib, what is staged in the one lands in the other. */
  private Optional<String> staged(String path) {
    return Stream.of(path, Strings.CS.removeStart(path, "/usr"))
        .filter(own -> files.realPath(parentOf(own)).equals(parentOf(own)) && files.has(own))
        .filter(own -> own.equals(path) || below.realPath(parentOf(own)).equals(parentOf(path)))
        .findFirst();
  }

  private static String parentOf(String path) {
    return StringUtils.substringBeforeLast(path, "/");
  }
}
