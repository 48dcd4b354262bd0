package io.sdkfactory.catalogue.artifact.image;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import lombok.RequiredArgsConstructor;

/**
 * Says which layer a file goes into, by its path and size alone. So two SDKs that differ in one
 * library share most of their layers.
 */
@RequiredArgsConstructor
final class LayerPlan {
  private static final long LARGE_BYTES = 256 << 10;
  private static final int TARGET_PARTS = 16;
  private static final int HOST_PARTS = 4;
  private static final Pattern SYSROOT = Pattern.compile("(?s)sysroots/([^/]+)/(.*)");
  private static final Pattern COMPILER =
      Pattern.compile("(?s).*/gcc(-cross)?/.*|.*/\\.?\\w+-(\\w+-)?(linux|elf|eabi)[\\w-]*-[^/]+");
  // The stem is what the files of one library share: libz.so.1.3 and libz.a both give "libz".
  private static final Pattern STEM = Pattern.compile("[^/.]+(?=[^/]*$)");

  /** The name of the folder in {@code sysroots} that holds the host's programs. */
  private final String hostSysroot;

  String layerOf(String path, long size) {
    Matcher inSysroot = SYSROOT.matcher(path);
    if (!inSysroot.matches()) {
      return "scripts";
    }
    String rest = inSysroot.group(2);
    if (inSysroot.group(1).equals(hostSysroot)) {
      if (size < LARGE_BYTES) {
        return "host files";
      }
      return COMPILER.matcher(rest).matches() ? "compiler" : "host tools " + part(rest, HOST_PARTS);
    }
    if (size >= LARGE_BYTES) {
      return "libraries " + part(rest, TARGET_PARTS);
    }
    return rest.startsWith("usr/include/") ? "headers" : "target files";
  }

  private static int part(String path, int parts) {
    Matcher stem = STEM.matcher(path);
    return 1 + Math.floorMod((stem.find() ? stem.group() : "").hashCode(), parts);
  }
}
