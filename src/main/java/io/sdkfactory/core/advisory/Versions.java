package io.sdkfactory.core.advisory;

import static java.util.Objects.requireNonNullElse;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.Validate;

/** The order of versions. */
public final class Versions {
  private static final Pattern PARTS = Pattern.compile("(?s)(?:(\\d+):)?(.*?)(?:-([^-]*))?");
  private static final Pattern RUN = Pattern.compile("(\\D*)(\\d*)");

  private Versions() {}

  /** Compares as dpkg does. */
  public static int compare(String one, String other) {
    MatchResult left = partsOf(one);
    MatchResult right = partsOf(other);
    int order = 0;
    for (int part = 1; part <= 3 && order == 0; part++) {
      order =
          compareRuns(
              requireNonNullElse(left.group(part), ""), requireNonNullElse(right.group(part), ""));
    }
    return order;
  }

  /**
   * Spells a project's own version so that dpkg's order holds for it, if it is a version at all.
   */
  public static Optional<String> ofUpstream(String version) {
    String plain =
        version
            .strip()
            .toLowerCase(Locale.ROOT)
            .replaceFirst("^v(?=\\d)", "")
            .replaceFirst("\\+git.*", "")
            .replaceFirst("[-._]?(alpha|beta|rc|pre|dev)", "~$1")
            .replaceAll("[-_]", ".")
            .replaceFirst("(\\.0+)+(?=$|~)", "");
    // A commit can start with a digit too.
    return Optional.of(plain)
        .filter(
            text -> text.matches("\\d[\\w.+~]{0,60}") && !text.matches("(?=.*[a-f])[0-9a-f]{7,}"));
  }

  private static MatchResult partsOf(String version) {
    Matcher parts = PARTS.matcher(version);
    Validate.isTrue(parts.matches());
    return parts;
  }

  private static int compareRuns(String one, String other) {
    Matcher left = RUN.matcher(one);
    Matcher right = RUN.matcher(other);
    for (int i = 0, k = 0;
        i < one.length() || k < other.length();
        i = left.end(), k = right.end()) {
      Validate.isTrue(left.find(i) && right.find(k));
      int order = Arrays.compare(weights(left.group(1)), weights(right.group(1)));
      order =
          order != 0
              ? order
              : new BigInteger("0" + left.group(2)).compareTo(new BigInteger("0" + right.group(2)));
      if (order != 0) {
        return order;
      }
    }
    return 0;
  }

  /** A tilde comes before the end, and letters before other signs. */
  private static int[] weights(String text) {
    return (text + "\0")
        .chars()
        .map(c -> c == '~' ? -1 : c + (c == 0 || Character.isLetter(c) ? 0 : 256))
        .toArray();
  }
}
