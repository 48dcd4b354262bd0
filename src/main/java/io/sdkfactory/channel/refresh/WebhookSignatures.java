package io.sdkfactory.channel.refresh;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sdkfactory.channel.WebhookSecrets;
import java.security.MessageDigest;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Base64;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import javax.crypto.Mac;
import org.apache.commons.codec.digest.HmacAlgorithms;
import org.apache.commons.codec.digest.HmacUtils;

/** The signatures on webhooks: Standard Webhooks' going out, and each git host's coming in. */
public final class WebhookSignatures {
  private static final Duration TOLERANCE = Duration.ofMinutes(5);

  private WebhookSignatures() {}

  /** Returns the value of {@code webhook-signature}. */
  static String standard(String secret, String id, String timestamp, byte[] body) {
    byte[] key = Base64.getDecoder().decode(secret.substring(WebhookSecrets.PREFIX.length()));
    Mac mac = HmacUtils.getInitializedMac(HmacAlgorithms.HMAC_SHA_256, key);
    mac.update((id + "." + timestamp + ".").getBytes(UTF_8));
    return "v1," + Base64.getEncoder().encodeToString(mac.doFinal(body));
  }

  /**
   * Tells whether a request proves the secret in any of the ways that GitHub, Gitea and GitLab
   * have.
   */
  public static boolean holds(
      String secret, Function<String, Optional<String>> headers, byte[] body) {
    String hex = new HmacUtils(HmacAlgorithms.HMAC_SHA_256, secret).hmacHex(body);
    return isAmong("sha256=" + hex, headers.apply("X-Hub-Signature-256"))
        || isAmong(hex, headers.apply("X-Gitea-Signature"))
        || isAmong(secret, headers.apply("X-Gitlab-Token"))
        || headers
            .apply("webhook-timestamp")
            .filter(WebhookSignatures::isRecent)
            .filter(
                time ->
                    isAmong(
                        standard(secret, headers.apply("webhook-id").orElse(""), time, body),
                        headers.apply("webhook-signature")))
            .isPresent();
  }

  /** A request that names no event is taken for a push, so that a script can send one. */
  public static boolean isPush(Function<String, Optional<String>> headers) {
    return Stream.of("X-GitHub-Event", "X-Gitea-Event", "X-Gitlab-Event")
        .flatMap(name -> headers.apply(name).stream())
        .allMatch(Set.of("push", "Push Hook", "Tag Push Hook")::contains);
  }

  private static boolean isRecent(String timestamp) {
    return timestamp.matches("[0-9]{1,12}")
        && Duration.between(Instant.ofEpochSecond(Long.parseLong(timestamp)), Instant.now())
                .abs()
                .compareTo(TOLERANCE)
            < 0;
  }

  private static boolean isAmong(String expected, Optional<String> header) {
    return header.stream()
        .flatMap(values -> Arrays.stream(values.split(" ", -1)))
        .anyMatch(given -> MessageDigest.isEqual(expected.getBytes(UTF_8), given.getBytes(UTF_8)));
  }
}
