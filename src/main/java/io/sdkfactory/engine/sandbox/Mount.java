package io.sdkfactory.engine.sandbox;

import java.nio.file.Path;

/** A file or folder that a job can see. The source must not be a path that any job can change. */
public record Mount(Path source, String target, boolean writable) {

  public static Mount readOnly(Path source, String target) {
    return new Mount(source, target, false);
  }

  public static Mount readWrite(Path source, String target) {
    return new Mount(source, target, true);
  }
}
