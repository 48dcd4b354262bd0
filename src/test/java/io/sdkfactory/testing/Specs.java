package io.sdkfactory.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sdkfactory.spec.Spec;
import io.sdkfactory.spec.SpecParser;
import io.sdkfactory.spec.SpecRequest;
import io.sdkfactory.spec.Template;
import io.sdkfactory.spec.Templates;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;

public final class Specs {
  private Specs() {}

  public static Templates shippedTemplates() {
    try {
      return new Templates(TestSettings.with());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static SpecRequest request(String text) {
    return new SpecParser(shippedTemplates(), (spec, template) -> List.of())
        .parse(text.getBytes(UTF_8));
  }

  public static Spec of(String text) {
    return request(text).spec();
  }

  public static Template templateOf(Spec spec) {
    return shippedTemplates().named(spec.template()).orElseThrow();
  }
}
