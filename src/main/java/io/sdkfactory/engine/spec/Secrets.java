package io.sdkfactory.engine.spec;

import java.util.Optional;
import java.util.regex.Pattern;

/** What looks like a secret in BitBake's settings or in a line of shell. */
public final class Secrets {
  private static final String NAME =
      "(?:\\w{0,200}(?:PASS(?:WORD|WD|PHRASE)|SECRET|TOKEN|CREDENTIALS?|(?:ACCESS|API|AUTH|PRIVATE|SECRET)_?KEY)|(?:\\w{0,200}_)?PASS|\\w{1,200}_(?:AUTH|PWD?))";
  // An empty value, a switch, a path and another variable's value give nothing away.
  private static final String TELLING =
      "(?![ \\t]{0,80}(?:[\"'/]|[01]?(?:[\"'\\r\\n]|$)|[01]\\s|\\$[{(]|\\$[A-Z_]))";
  private static final String REST_OF_VALUE = "(?:(?<=\")[^\"]+|(?<=')[^']+|[^\\s;&\"']+)";

  /** A group holds what leads up to the secret. Python reads this too, to clean an eSDK. */
  public static final Pattern SECRET =
      Pattern.compile(
          "(?im)(\\b"
              + NAME
              + "(?:[:\\[][\\w:.\\]-]{1,200})?[ \\t]{0,80}[?:+.]{0,2}=(?:[+.]|(?![+.]))[ \\t]{0,80}[\"']?"
              + "|[;?&]pswd="
              + "|\\buser(?:add|mod)\\b[^;\"]{0,500}?\\s-p\\s+'?)"
              + TELLING
              + REST_OF_VALUE
              + "|(\\b(?:\\w{1,10}://[^/@:\\s]{0,200}:|https?://(?=[^/@:\\s]{16})))(?!\\$)[^/\\s\"']{1,500}(?=@)");

  private Secrets() {}

  public static String masked(String text) {
    return SECRET.matcher(text).replaceAll("$1$2***");
  }

  /** Returns a variable's value as it is shown. */
  static String masked(String name, String value) {
    return masked(name + "=\"" + value).substring(name.length() + 2);
  }

  /** Says where the first secret is, without repeating it. */
  static Optional<String> fault(String text) {
    return SECRET
        .matcher(text)
        .results()
        .findFirst()
        .map(found -> text.substring(0, found.end()).lines().count())
        .map(
            line ->
                "has a password or token in line %d, which would be published with the SDK; ask the operator for a named credential (see /docs/sandbox#private-sources)"
                    .formatted(line));
  }
}
