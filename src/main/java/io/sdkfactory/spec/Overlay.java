package io.sdkfactory.spec;

import com.fasterxml.jackson.databind.node.ObjectNode;

/** Lays one document over another. Mappings merge key by key; any other value replaces. */
final class Overlay {
  private Overlay() {}

  /** A null above leaves what is below, as an absent key does. */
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
