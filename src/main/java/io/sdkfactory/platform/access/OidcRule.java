package io.sdkfactory.platform.access;

import io.sdkfactory.engine.spec.Fields;
import java.time.Duration;
import java.util.Collection;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.io.FilenameUtils;
import org.jspecify.annotations.Nullable;

/**
 * Gives a grant to the tokens whose claims all fit.
 *
 * @param claims patterns by claim name, in which a star stands for any text
 */
record OidcRule(Map<String, String> claims, Grant grant) {
  static OidcRule read(Fields fields) {
    Fields given = fields.mapping("claims");
    Map<String, String> claims = new TreeMap<>();
    given.names().forEach(name -> claims.put(name, given.prose(name).orElse("")));
    // A public issuer signs for anybody, with any audience that they ask for.
    if (claims.values().stream().allMatch(pattern -> pattern.matches("\\**"))) {
      fields.reject(
          "claims", "must narrow down who is meant, by a claim such as sub or repository");
    }
    Grant grant = Grant.read(fields);
    Long seconds =
        fields
            .parsed("tokenLifetime", NewToken::parseLifetime)
            .map(Duration::toSeconds)
            .orElse(null);
    return new OidcRule(claims, new Grant(grant.role(), grant.projects(), seconds));
  }

  boolean fits(Map<String, Object> token) {
    return claims.entrySet().stream()
        .allMatch(claim -> fits(claim.getValue(), token.get(claim.getKey())));
  }

  /** A list, such as that of a person's groups, fits if any of its items does. */
  private static boolean fits(String pattern, @Nullable Object value) {
    if (value instanceof Collection<?> items) {
      return items.stream().anyMatch(item -> fits(pattern, item));
    }
    return value != null && FilenameUtils.wildcardMatch(value.toString(), pattern);
  }
}
