package io.sdkfactory.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.sdkfactory.engine.spec.FieldError;
import io.sdkfactory.engine.spec.InvalidSpecException;
import io.sdkfactory.engine.spec.Spec;
import io.sdkfactory.engine.spec.SpecParser;
import io.sdkfactory.engine.spec.SpecRequest;
import io.sdkfactory.engine.spec.Template;
import io.sdkfactory.engine.spec.Templates;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;

public final class Specs {
  private static final Templates TEMPLATES = shippedTemplates();

  private Specs() {}

  public static List<FieldError> errorsOf(String text, String... settings) {
    return catchThrowableOfType(InvalidSpecException.class, () -> request(text, settings)).errors();
  }

  public static SpecRequest request(String text, String... settings) {
    return request(text.getBytes(UTF_8), settings);
  }

  public static SpecRequest request(byte[] body, String... settings) {
    return new SpecParser(TestSettings.with(settings), TEMPLATES, (spec, template) -> List.of())
        .parse(body);
  }

  public static Spec of(String text) {
    return request(text).spec();
  }

  public static Template templateOf(Spec spec) {
    return spec.yocto().source() != null
        ? Template.FOR_KAS_PROJECTS
        : TEMPLATES.named(spec.template()).orElseThrow();
  }

  private static Templates shippedTemplates() {
    try {
      return new Templates(TestSettings.with());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
