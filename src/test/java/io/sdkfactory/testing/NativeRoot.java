package io.sdkfactory.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.stream.Stream;

/** A root file system with this machine's loader and C library, and whatever a test compiles. */
public record NativeRoot(Path top) {

  public static NativeRoot in(Path folder) throws Exception {
    Command.succeed(
        Files.createDirectories(folder),
        "sh",
        "-c",
        "mkdir -p usr/lib var/lib/dpkg/info; ln -s usr/lib lib; ldd /bin/true | grep -o '/[^ ]*' | while read -r f; do mkdir -p \".${f%/*}\"; cp \"$f\" \".$f\"; done");
    return new NativeRoot(folder);
  }

  /** Compiles C to a path within the root. It links with the libraries in {@code usr/lib}. */
  public Path compile(String path, String source, Object... options) throws Exception {
    Path file = top.resolve(path);
    Path text = Files.writeString(top.resolve("source.c"), source);
    Command.succeed(
        Files.createDirectories(file.getParent()),
        Stream.concat(
                Stream.of(
                    "gcc",
                    "-w",
                    text,
                    "-o",
                    file,
                    "-L" + top.resolve("usr/lib"),
                    "-Wl,--no-as-needed"),
                Stream.of(options))
            .toArray());
    return file;
  }

  public Path library(String path, String source, Object... options) throws Exception {
    return compile(
        path,
        source,
        Stream.concat(
                Stream.of("-shared", "-fPIC", "-Wl,-soname," + Path.of(path).getFileName()),
                Stream.of(options))
            .toArray());
  }

  /** Records that a package has a file. */
  public void install(String name, String version, String path) throws IOException {
    Files.writeString(top.resolve("var/lib/dpkg/info/" + name + ".list"), "/" + path + "\n");
    Files.writeString(
        top.resolve("var/lib/dpkg/status"),
        "Package: %s\nStatus: install ok installed\nArchitecture: amd64\nVersion: %s\n\n"
            .formatted(name, version),
        StandardOpenOption.CREATE,
        StandardOpenOption.APPEND);
  }
}
