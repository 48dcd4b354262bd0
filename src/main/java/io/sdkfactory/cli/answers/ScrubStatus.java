package io.sdkfactory.cli.answers;

import java.util.List;

/** How far the service has come in reading its stored files back. */
public record ScrubStatus(long pending, List<Damage> damaged) {
  /** A file that does not have its digest, and what it belongs to. */
  public record Damage(String sha256, String damage, List<String> owners) {}
}
