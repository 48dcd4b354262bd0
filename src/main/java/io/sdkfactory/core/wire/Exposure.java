package io.sdkfactory.core.wire;

import io.sdkfactory.core.wire.Vulnerability.Status;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where one CVE is open, or may be.
 *
 * @param sdks the newest 100
 * @param channels those that have it, or have had it
 */
public record Exposure(
    String id,
    List<DataAge> data,
    List<String> notChecked,
    List<Place> sdks,
    List<InChannel> channels,
    List<Place> devices) {

  /** An SDK by its id, or a device by its name. */
  public record Place(String project, String name, Status status, String source, String version) {}

  /**
   * A channel that has had it.
   *
   * @param fixedBy the first of its SDKs since which it has been free of it; null if it still has
   *     it
   */
  public record InChannel(String name, String sdkId, @Nullable String fixedBy) {}
}
