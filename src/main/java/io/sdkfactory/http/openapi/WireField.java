package io.sdkfactory.http.openapi;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonInclude.Include;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.introspect.AnnotatedMethod;
import com.fasterxml.jackson.databind.introspect.BeanPropertyDefinition;
import java.util.List;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/**
 * A field that Jackson writes for a record.
 *
 * @param inclusion which of its values are written
 */
record WireField(String name, AnnotatedMethod getter, Include inclusion) {

  static List<WireField> allOf(BeanDescription owner) {
    JsonInclude.Value general =
        owner.findPropertyInclusion(JsonInclude.Value.construct(Include.ALWAYS, Include.ALWAYS));
    return owner.findProperties().stream()
        .filter(BeanPropertyDefinition::hasGetter)
        .map(
            field ->
                new WireField(
                    field.getName(),
                    field.getGetter(),
                    general.withOverrides(field.findInclusion()).getValueInclusion()))
        .toList();
  }

  JavaType type() {
    return getter.getType();
  }

  boolean isUnwrapped() {
    return getter.hasAnnotation(JsonUnwrapped.class);
  }

  boolean canBeNull() {
    return isNullable() && inclusion == Include.ALWAYS;
  }

  /** Jackson also leaves out an empty text, but a field that cannot be null is never empty. */
  boolean isRequired() {
    boolean canBeLeftOut =
        (isNullable() && inclusion != Include.ALWAYS)
            || (type().isContainerType() && inclusion == Include.NON_EMPTY);
    return !canBeLeftOut && defaultValue().isEmpty();
  }

  /** Returns what a request means by leaving the field out. Answers share some of its types. */
  Optional<String> defaultValue() {
    return Optional.ofNullable(getter.getAnnotation(Schema.class))
        .map(Schema::defaultValue)
        .filter(text -> !text.isEmpty());
  }

  private boolean isNullable() {
    return getter.getAnnotated().getAnnotatedReturnType().isAnnotationPresent(Nullable.class);
  }
}
