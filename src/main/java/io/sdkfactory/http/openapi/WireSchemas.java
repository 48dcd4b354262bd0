package io.sdkfactory.http.openapi;

import static org.eclipse.microprofile.openapi.OASFactory.createSchema;

import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.introspect.AnnotatedMember;
import io.sdkfactory.core.Digest;
import io.sdkfactory.core.Json;
import java.lang.reflect.Type;
import java.net.URI;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.commons.lang3.ClassUtils;
import org.eclipse.microprofile.openapi.models.media.Schema;
import org.eclipse.microprofile.openapi.models.media.Schema.SchemaType;

/**
 * Makes the schema of what Jackson writes for a Java type. Objects stay open to further fields,
 * because a later release may add some and generated clients have to survive that.
 */
final class WireSchemas {
  private static final Map<Class<?>, Supplier<Schema>> SCALARS =
      Map.of(
          String.class, () -> typed(SchemaType.STRING),
          Boolean.class, () -> typed(SchemaType.BOOLEAN),
          Integer.class, () -> typed(SchemaType.INTEGER).format("int32"),
          Long.class, () -> typed(SchemaType.INTEGER).format("int64"),
          Double.class, () -> typed(SchemaType.NUMBER).format("double"),
          Instant.class, () -> typed(SchemaType.STRING).format("date-time"),
          URI.class, () -> typed(SchemaType.STRING).format("uri"),
          Digest.class, () -> typed(SchemaType.STRING).pattern("^[0-9a-f]{64}$"),
          JsonNode.class, () -> typed(SchemaType.OBJECT));

  private final Map<String, JavaType> owners = new HashMap<>();
  private final Map<String, Schema> named = new HashMap<>();

  /** Returns the named schemas that the schemas made so far refer to. */
  Map<String, Schema> named() {
    return named;
  }

  Schema of(Type generic) {
    JavaType type = Json.MAPPER.constructType(generic);
    Supplier<Schema> scalar = SCALARS.get(ClassUtils.primitiveToWrapper(type.getRawClass()));
    if (scalar != null) {
      return scalar.get();
    }
    if (type.isCollectionLikeType()) {
      return typed(SchemaType.ARRAY).items(of(type.getContentType()));
    }
    if (type.isMapLikeType()) {
      return typed(SchemaType.OBJECT).additionalPropertiesSchema(of(type.getContentType()));
    }
    if (type.isEnumType()) {
      return reference(type, () -> choices(type));
    }
    if (!type.isRecordType()) {
      throw new IllegalArgumentException("WireSchemas does not know how " + type + " is written.");
    }
    List<Class<?>> forms = notesOn(type).map(notes -> List.of(notes.oneOf())).orElse(List.of());
    if (!forms.isEmpty()) {
      return reference(type, () -> createSchema().oneOf(forms.stream().map(this::of).toList()));
    }
    AnnotatedMember value = describe(type).findJsonValueAccessor();
    return value != null ? of(value.getType()) : reference(type, () -> object(type));
  }

  private Schema choices(JavaType type) {
    return typed(SchemaType.STRING)
        .enumeration(
            Arrays.stream(type.getRawClass().getEnumConstants())
                .<Object>map(constant -> Json.MAPPER.convertValue(constant, String.class))
                .toList());
  }

  private Schema object(JavaType type) {
    Schema object = typed(SchemaType.OBJECT);
    addFields(object, type, true);
    return object;
  }

  private void addFields(Schema object, JavaType type, boolean alwaysThere) {
    for (WireField field : WireField.allOf(describe(type))) {
      if (field.isUnwrapped()) {
        addFields(object, field.type(), alwaysThere && field.isRequired() && !field.canBeNull());
        continue;
      }
      Schema schema = of(field.type());
      field
          .defaultValue()
          .ifPresent(text -> schema.defaultValue(Json.MAPPER.convertValue(text, field.type())));
      object.addProperty(field.name(), field.canBeNull() ? orNull(schema) : schema);
      if (alwaysThere && field.isRequired()) {
        object.addRequired(field.name());
      }
    }
  }

  private Schema reference(JavaType type, Supplier<Schema> definition) {
    String name = nameOf(type);
    JavaType owner = owners.putIfAbsent(name, type);
    if (owner == null) {
      named.put(name, definition.get());
    } else if (!owner.equals(type)) {
      throw new IllegalArgumentException(
          "%s and %s are both called %s. Give one a @Schema(name).".formatted(owner, type, name));
    }
    return createSchema().ref(name);
  }

  /** A type's arguments come first, as in {@code BuildPage}. */
  private static String nameOf(JavaType type) {
    return type.getBindings().getTypeParameters().stream()
            .map(WireSchemas::nameOf)
            .collect(Collectors.joining())
        + notesOn(type)
            .map(notes -> notes.name())
            .filter(name -> !name.isEmpty())
            .orElse(type.getRawClass().getSimpleName());
  }

  private static Optional<org.eclipse.microprofile.openapi.annotations.media.Schema> notesOn(
      JavaType type) {
    return Optional.ofNullable(
        type.getRawClass()
            .getAnnotation(org.eclipse.microprofile.openapi.annotations.media.Schema.class));
  }

  private BeanDescription describe(JavaType type) {
    return Json.MAPPER.getSerializationConfig().introspect(type);
  }

  private static Schema orNull(Schema schema) {
    return schema.getRef() == null
        ? schema.addType(SchemaType.NULL)
        : createSchema().addAnyOf(schema).addAnyOf(typed(SchemaType.NULL));
  }

  private static Schema typed(SchemaType type) {
    return createSchema().addType(type);
  }
}
