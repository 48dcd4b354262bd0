package io.sdkfactory.platform.access;

import io.quarkus.runtime.configuration.DurationConverter;
import io.sdkfactory.engine.spec.Fields;
import io.sdkfactory.engine.spec.TextForm;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** A request for a token. With no lifetime it lasts as long as its maker allows. */
public record NewToken(String name, Grant grant, @Nullable Duration lifetime) {
  private static final Duration LONGEST = Duration.ofDays(36_500);

  public static NewToken read(Fields fields) {
    return new NewToken(
        fields.required("name", TextForm.NAME),
        Grant.read(fields),
        fields.parsed("expiresIn", NewToken::parseLifetime).orElse(null));
  }

  static Duration parseLifetime(String text) {
    if (text.matches("[1-9][0-9]{0,8}[smhd]")) {
      Duration lifetime = DurationConverter.parseDuration(text);
      if (lifetime.compareTo(LONGEST) <= 0) {
        return lifetime;
      }
    }
    throw new IllegalArgumentException("must be a time such as 90d, 12h or 30m, up to 36500d");
  }
}
