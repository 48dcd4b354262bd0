package io.sdkfactory.core.verify;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.sdkfactory.core.Json;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Base64;
import org.bouncycastle.util.Arrays;

/**
 * A {@link ReproductionStatement} as it travels between installations.
 *
 * @param envelope in DSSE's form, which cosign checks
 * @param signature OpenPGP's, over the same bytes as the envelope's. The service signs no file of a
 *     build's that starts as they do.
 * @param publicKeys the signer's keyring, in armour; being here makes no key trusted
 */
public record SignedReproduction(JsonNode envelope, String signature, String publicKeys) {
  private static final ObjectMapper STRICT =
      Json.builder()
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
          .defaultSetterInfo(JsonSetter.Value.construct(Nulls.FAIL, Nulls.FAIL))
          .build();

  /** A verified statement, and the key that signed it. */
  public record Verified(ReproductionStatement statement, Fingerprint key) {}

  public static SignedReproduction read(byte[] document) throws Rejection {
    SignedReproduction signed = parse(document, SignedReproduction.class);
    if (!signed.envelope.path("payload").isTextual()) {
      throw notAStatement("its envelope has no payload");
    }
    return signed;
  }

  /** Returns DSSE's pre-authentication encoding. */
  public static byte[] bytesToSign(byte[] statement) {
    String type = ReproductionStatement.PAYLOAD_TYPE;
    String lengths = "DSSEv1 " + type.length() + " " + type + " " + statement.length + " ";
    return Arrays.concatenate(lengths.getBytes(UTF_8), statement);
  }

  public Keyring keyring() throws Rejection {
    return Keyring.read(publicKeys.getBytes(UTF_8));
  }

  public Verified verify(Verifier verifier) throws Rejection, IOException {
    byte[] payload;
    try {
      payload = Base64.getDecoder().decode(envelope.path("payload").asText());
    } catch (IllegalArgumentException e) {
      throw notAStatement("its payload is not Base64");
    }
    Verifier.Signed signed =
        verifier.verify(new ByteArrayInputStream(bytesToSign(payload)), signature.getBytes(UTF_8));
    String type = parse(payload, JsonNode.class).path("predicateType").asText();
    if (!type.equals(ReproductionStatement.PREDICATE_TYPE)) {
      throw notAStatement("it is of the type '" + type + "'");
    }
    ReproductionStatement statement = parse(payload, ReproductionStatement.class);
    if (statement.subject().size() != 1) {
      throw notAStatement("it does not have one subject");
    }
    return new Verified(statement, signed.key());
  }

  private static <T> T parse(byte[] json, Class<T> type) throws Rejection {
    try {
      T read = STRICT.readValue(json, type);
      if (read == null) {
        throw notAStatement("it is empty");
      }
      return read;
    } catch (IOException e) {
      throw notAStatement(String.valueOf(e.getMessage()).lines().findFirst().orElse(""));
    }
  }

  private static Rejection notAStatement(String why) {
    return new Rejection(
        Rejection.Reason.WRONG_STATEMENT, "This is no signed reproduction: " + why + ".");
  }
}
