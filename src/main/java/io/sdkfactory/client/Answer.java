package io.sdkfactory.client;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.introspect.Annotated;
import com.fasterxml.jackson.databind.introspect.AnnotatedParameter;
import com.fasterxml.jackson.databind.introspect.JacksonAnnotationIntrospector;
import com.fasterxml.jackson.databind.module.SimpleModule;
import io.sdkfactory.core.Json;
import java.io.IOException;
import java.lang.reflect.Executable;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the service answered, read as a record.
 *
 * @param json the whole of it, with the fields that the record does not know
 */
public record Answer<T>(T value, JsonNode json) {
  private static final ObjectMapper TOLERANT =
      Json.builder()
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
          .enable(DeserializationFeature.READ_UNKNOWN_ENUM_VALUES_AS_NULL)
          .annotationIntrospector(new AbsentIsEmpty())
          .addModule(new SimpleModule().addDeserializer(Instant.class, new Times()))
          .build();

  public static <T> Answer<T> of(JsonNode json, Class<T> form) {
    if (!json.isObject()) {
      throw misshapen("it is not a JSON object");
    }
    try {
      return new Answer<>(TOLERANT.treeToValue(json, form), json);
    } catch (JsonMappingException e) {
      throw misshapen("its '" + placeOf(e) + "' has the wrong type");
    } catch (JsonProcessingException e) {
      throw misshapen(e.getOriginalMessage());
    }
  }

  /** Reads the items of a list that came as one page. */
  public static <T> Answer<List<T>> ofPage(JsonNode page, Class<T> form) {
    return ofItems(page.path("items").valueStream().toList(), form);
  }

  /** The items stay whole, so that {@code --json} can print them. */
  static <T> Answer<List<T>> ofItems(List<JsonNode> items, Class<T> form) {
    return new Answer<>(
        items.stream().map(item -> of(item, form).value()).toList(), Json.object("items", items));
  }

  static Failure misshapen(String reason) {
    return new Failure(
        Exit.FAILED,
        "bad-answer",
        "The service's answer cannot be read: %s. Check the URL, and that this client fits that service."
            .formatted(reason));
  }

  private static String placeOf(JsonMappingException fault) {
    return fault.getPath().stream()
        .map(step -> step.getIndex() < 0 ? "." + step.getFieldName() : "[" + step.getIndex() + "]")
        .collect(joining())
        .replaceFirst("^\\.", "");
  }

  /** An older service may leave a field out. A text or a list is then empty, unless nullable. */
  @SuppressWarnings("serial")
  private static final class AbsentIsEmpty extends JacksonAnnotationIntrospector {
    @Override
    public JsonSetter.Value findSetterInfo(Annotated field) {
      return field instanceof AnnotatedParameter given
              && (given.getRawType() == String.class || given.getRawType() == List.class)
              && given.getMember() instanceof Executable maker
              && !maker.getAnnotatedParameterTypes()[given.getIndex()].isAnnotationPresent(
                  Nullable.class)
          ? JsonSetter.Value.construct(Nulls.AS_EMPTY, Nulls.FAIL)
          : JsonSetter.Value.empty();
    }
  }

  private static final class Times extends JsonDeserializer<Instant> {
    @Override
    public Instant deserialize(JsonParser text, DeserializationContext context) throws IOException {
      return Instant.parse(text.getText());
    }
  }
}
