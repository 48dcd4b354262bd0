package io.sdkfactory.engine.spec;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The characters that each sort of value may hold. BitBake's configuration has no escaping, so
 * these allow-lists are what keeps a value from becoming a statement, an expansion or an option.
 */
public enum TextForm {
  NAME("A-Za-z0-9", "._+-", "", 128),
  /** A name, which for Debian can be followed by = and a version. */
  PACKAGE("A-Za-z0-9", "._+=~:-", "", 257),
  PROJECT("a-z0-9", "-", "", 63),
  VERSION("A-Za-z0-9", ".+~:-", "", 128),
  URL("A-Za-z0-9", "._~:/@%+\\[\\]-", "", 1024),
  REF("A-Za-z0-9", "._/+@-", "_", 255),
  PATH("A-Za-z0-9", "._/+@,=-", "._", 255),
  VARIABLE("A-Za-z0-9", "._/+:-", "", 200),
  WORD("A-Za-z0-9", "._/+:=,@%*-", "._*%", 255);

  private final Pattern first;
  private final Pattern forbidden;
  private final String allowed;
  private final int maxLength;

  TextForm(String alphabet, String punctuation, String openingPunctuation, int maxLength) {
    this.first = Pattern.compile("[" + alphabet + openingPunctuation + "]");
    this.forbidden = Pattern.compile("[^" + alphabet + punctuation + "]");
    this.allowed = alphabet.replaceAll("(.-.)", "$1 ") + punctuation.replace("\\", "");
    this.maxLength = maxLength;
  }

  /** Gives the text back, or throws {@link IllegalArgumentException} with its fault. */
  public String check(String text) {
    Optional<String> fault = fault(text);
    if (fault.isPresent()) {
      throw new IllegalArgumentException(fault.get());
    }
    return text;
  }

  /** Returns what is wrong with the text, if anything. */
  public Optional<String> fault(String text) {
    if (text.isEmpty()) {
      return Optional.of("is empty");
    }
    Matcher stray = forbidden.matcher(text);
    if (stray.find()) {
      return Optional.of(
          "holds %s at position %d; only %s are allowed"
              .formatted(describe(text.codePointAt(stray.start())), stray.start() + 1, allowed));
    }
    if (text.length() > maxLength) {
      return Optional.of("is longer than " + maxLength + " characters");
    }
    if (this == PACKAGE) {
      String[] parts = text.split("=", 2);
      return NAME.fault(parts[0])
          .or(
              () ->
                  parts.length == 1
                      ? Optional.empty()
                      : VERSION.fault(parts[1]).map(fault -> "has a version that " + fault));
    }
    if (List.of(text.split("[/:]", -1)).contains("..")) {
      return Optional.of("holds '..', which could lead out of its folder");
    }
    return first.matcher(text).lookingAt()
        ? Optional.empty()
        : Optional.of("must start with a letter or a digit, not '" + text.charAt(0) + "'");
  }

  static String describe(int character) {
    String code =
        "U+%04X %s".formatted(character, requireNonNullElse(Character.getName(character), ""));
    return character > ' ' && character <= '~' ? "'%c' (%s)".formatted(character, code) : code;
  }
}
