package io.sdkfactory.core.wire;

import io.sdkfactory.core.Digest;
import java.util.List;

/** How many files wait to be read, and those that are not served. */
public record ScrubStatus(long pending, List<Damage> damaged) {
  /** A damaged file, and the SDKs, channels' feeds and logs that it belongs to. */
  public record Damage(Digest sha256, String damage, List<String> owners) {}
}
