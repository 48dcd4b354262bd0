package io.sdkfactory.platform.signing;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sdkfactory.engine.spec.CanonicalJson;
import java.util.Base64;
import java.util.List;
import java.util.function.UnaryOperator;
import org.bouncycastle.util.Arrays;

/** A DSSE envelope. Its payload and signatures are in Base64. */
public record Envelope(String payloadType, String payload, List<Seal> signatures) {
  static final String PREFIX = "DSSEv1 ";

  /** One signature. It names no key, since verifiers each have their own way to name one. */
  public record Seal(String keyid, String sig) {}

  /** Returns what a stored envelope holds, without checking its signature. */
  public static byte[] payloadOf(byte[] json) {
    Envelope envelope = CanonicalJson.read(new String(json, UTF_8), Envelope.class);
    return Base64.getDecoder().decode(envelope.payload);
  }

  static Envelope of(String payloadType, byte[] payload, UnaryOperator<byte[]> signer) {
    String lengths = PREFIX + payloadType.length() + " " + payloadType + " " + payload.length + " ";
    byte[] signature = signer.apply(Arrays.concatenate(lengths.getBytes(UTF_8), payload));
    Base64.Encoder base64 = Base64.getEncoder();
    return new Envelope(
        payloadType,
        base64.encodeToString(payload),
        List.of(new Seal("", base64.encodeToString(signature))));
  }
}
