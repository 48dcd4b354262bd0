package io.sdkfactory.platform.settings;

/** One {@code from=to} pair of a setting. */
public record Rewrite(String from, String to) {

  /** The configuration library calls this. */
  public static Rewrite valueOf(String pair) {
    String[] sides = pair.split("=", 2);
    if (sides.length != 2 || sides[0].isBlank() || sides[1].isBlank()) {
      throw new IllegalArgumentException("'" + pair + "' is not a pair of the form from=to");
    }
    return new Rewrite(sides[0].strip(), sides[1].strip());
  }
}
