package io.sdkfactory.client.answers;

import static java.util.Objects.requireNonNullElse;

import java.util.List;

/**
 * What it takes to download and install an SDK. Each further record here slows every installation.
 */
public record SdkEssentials(
    String id,
    String engine,
    String kind,
    String host,
    long installedSize,
    Tests tests,
    List<SdkFile> files) {
  public SdkEssentials {
    tests = requireNonNullElse(tests, new Tests(List.of()));
  }

  /** What the test step found, which did not stop the SDK. */
  public record Tests(List<String> warnings) {}
}
