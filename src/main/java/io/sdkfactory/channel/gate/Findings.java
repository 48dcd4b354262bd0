package io.sdkfactory.channel.gate;

import java.util.List;

/** What one gate found. Only objections hold a channel. */
record Findings(List<String> objections, List<String> warnings) {
  static Findings objecting(String cause) {
    return new Findings(List.of(cause), List.of());
  }
}
