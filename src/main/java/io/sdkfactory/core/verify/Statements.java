package io.sdkfactory.core.verify;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.sdkfactory.core.Json;
import java.io.IOException;
import java.util.Arrays;

/**
 * JSON documents in which the service itself says something. They all start alike, and it signs no
 * file of a build's that starts so.
 */
public final class Statements {
  public static final String PREFIX = "{\"_type\":\"urn:sdk-factory:";
  public static final String VEX_PREFIX = "{\"@context\":\"https://open";

  private static final String TYPE = "_type";
  private static final ObjectMapper JSON =
      Json.builder().disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES).build();

  private Statements() {}

  @JsonPropertyOrder(TYPE)
  record Typed(@JsonProperty(TYPE) String type, @JsonUnwrapped Object statement) {}

  public static byte[] write(String type, Object statement) throws JsonProcessingException {
    return JSON.writeValueAsBytes(new Typed("urn:sdk-factory:" + type, statement));
  }

  public static boolean is(String type, byte[] document) {
    byte[] start = (PREFIX + type + "\"").getBytes(UTF_8);
    return Arrays.equals(start, Arrays.copyOf(document, start.length));
  }

  /** Reads a document whose signature the caller has already checked. */
  public static <T> T read(String type, byte[] document, Class<T> form)
      throws Rejection, IOException {
    if (!is(type, document)) {
      throw new Rejection(
          Rejection.Reason.WRONG_STATEMENT, "The signed document is not of the type " + type + ".");
    }
    return JSON.readValue(document, form);
  }
}
