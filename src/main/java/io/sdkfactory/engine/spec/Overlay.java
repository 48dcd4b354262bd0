package io.sdkfactory.engine.spec;

import com.fasterxml.jackson.databind.node.ObjectNode;

/** Lays one document over another. Mappings merge key by key; any other value replaces. */
final class Overlay {
  private Overlay() {}

  /**
   * Merges two documents. A null in the upper one keeps the lower one's value, as an absent key
   * does.
   */
  static ObjectNode of(ObjectNode below, ObjectNode above) {
    ObjectNode merged = below.deepCopy();
    above.forEachEntry(
        (name, value) -> {
          if (merged.get(name) instanceof ObjectNode lower && value instanceof ObjectNode upper) {
            merged.set(name, of(lower, upper));
          } else if (!value.isNull() || !merged.has(name)) {
            merged.set(name, value);
          }
        });
    return merged;
  }
}
