package io.sdkfactory.engine.spec;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a derived spec adds its packages to: a channel's SDK, or one SDK. It has one of the two. */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record From(@Nullable String channel, @Nullable String sdk) {
  private static final List<String> BESIDE_IT =
      List.of(
          "from", "project", "host", "kind", "packages", "companions", "tests", "lock", "force");

  static @Nullable From read(Fields spec) {
    Fields from = spec.mapping("from");
    if (spec.has("from") && from.has("channel") == from.has("sdk")) {
      spec.reject("from", "has to name one channel or one SDK, as in 'from: {channel: rpi4}'");
    }
    From read =
        new From(
            from.text("channel", TextForm.NAME).orElse(null),
            from.text("sdk", TextForm.NAME).orElse(null));
    from.rejectUnknown();
    return spec.has("from") ? read : null;
  }

  /** Refuses what a spec cannot choose if it leaves the rest to its base. */
  static void refuseWhatTheBaseSettles(Spec spec, Fields fields) {
    String settled = "cannot go with 'from': a derived SDK is its base, unchanged, plus packages";
    fields.names().stream()
        .filter(name -> !BESIDE_IT.contains(name))
        .forEach(name -> fields.refuse(name, settled));
    fields.mapping("packages").refuse("exclude", settled);
    fields.mapping("packages").refuse("feed", settled);
    if (spec.kind() != Kind.STANDARD) {
      fields.reject("kind", settled);
    }
    if (!Set.of(Companion.CONTAINER).containsAll(spec.companions())) {
      fields.reject("companions", "a derived SDK can have only container");
    }
  }
}
