package io.sdkfactory.engine.check;

import java.nio.file.Path;
import java.util.Map;

/**
 * An SDK as its installer left it at {@link #FOLDER}. No job runs in it any more.
 *
 * @param environment every variable of a shell that has sourced its script
 */
public record InstalledSdk(Path tree, Map<String, String> environment) {
  public static final String FOLDER = "/opt/sdk";

  /** Returns the name of the folder in {@code sysroots} that holds the host's programs. */
  public String hostSysroot() {
    return environment.getOrDefault("OECORE_NATIVE_SYSROOT", "").replaceFirst("(?s).*/", "");
  }
}
