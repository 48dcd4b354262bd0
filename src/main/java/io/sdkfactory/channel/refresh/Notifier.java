package io.sdkfactory.channel.refresh;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quarkus.runtime.StartupEvent;
import io.sdkfactory.channel.Channels;
import io.sdkfactory.platform.Chores;
import io.sdkfactory.platform.settings.OwnProxy;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Clock;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import lombok.RequiredArgsConstructor;
import org.apache.commons.io.IOUtils;

/** Sends what is in the outbox. It follows no redirect, which could lead anywhere. */
@Singleton
@RequiredArgsConstructor
final class Notifier {
  private static final Duration PATIENCE = Duration.ofSeconds(10);

  private final Outbox outbox;
  private final Channels channels;
  private final AllowedUrls allowed;
  private final Clock clock;
  private final HttpClient http =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).connectTimeout(PATIENCE).build();

  private record Answer(boolean delivered, String text) {}

  void start(@Observes StartupEvent event, Chores chores) {
    chores.always("webhooks", Duration.ofMillis(500), this::sendDue);
  }

  /**
   * Sends the due notifications in parallel, so that a slow receiver holds up no other for long.
   */
  private void sendDue() {
    Map<Outbox.Notification, CompletableFuture<Answer>> answers = new LinkedHashMap<>();
    outbox.claim().forEach(notification -> answers.put(notification, send(notification)));
    answers.forEach(
        (notification, answer) ->
            outbox.record(notification, answer.join().delivered(), answer.join().text()));
  }

  private CompletableFuture<Answer> send(Outbox.Notification notification) {
    try {
      return http.sendAsync(request(notification), HttpResponse.BodyHandlers.ofInputStream())
          .thenApply(
              response -> {
                IOUtils.closeQuietly(response.body());
                return new Answer(
                    response.statusCode() / 100 == 2, "HTTP " + response.statusCode());
              })
          .exceptionally(failure -> new Answer(false, String.valueOf(failure.getCause())));
    } catch (IllegalArgumentException refused) {
      return CompletableFuture.completedFuture(
          new Answer(false, "Not sent: the URL " + refused.getMessage()));
    }
  }

  /**
   * Builds a request. The URL is checked again, as the operator may have changed what is allowed.
   */
  private HttpRequest request(Outbox.Notification notification) {
    String secret =
        channels
            .secretsOf(notification.channel())
            .orElseThrow(() -> new IllegalArgumentException("was that of a deleted channel"))
            .notifySecret();
    byte[] body = notification.body().getBytes(UTF_8);
    String now = Long.toString(clock.instant().getEpochSecond());
    return OwnProxy.requestTo(allowed.check(notification.url()))
        .timeout(PATIENCE)
        .header("Content-Type", "application/json")
        .header("webhook-id", notification.id())
        .header("webhook-timestamp", now)
        .header(
            "webhook-signature", WebhookSignatures.standard(secret, notification.id(), now, body))
        .POST(HttpRequest.BodyPublishers.ofByteArray(body))
        .build();
  }
}
