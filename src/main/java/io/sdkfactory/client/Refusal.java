package io.sdkfactory.client;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.core.JsonProcessingException;
import io.sdkfactory.client.answers.Problem;
import io.sdkfactory.core.Json;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.util.List;

/** Puts an HTTP error into the client's terms. */
final class Refusal {
  private static final Problem UNEXPLAINED = new Problem("", "", "", List.of());

  private Refusal() {}

  static Failure of(HttpURLConnection answer) throws IOException {
    int status = answer.getResponseCode();
    Problem problem = problemIn(answer);
    String detail =
        problem.errors().size() > 1
            ? problem.errors().stream()
                .map(error -> "\n  " + error.field() + ": " + error.message())
                .collect(joining("", problem.title() + ":", ""))
            : problem.detail();
    if (detail.isEmpty()) {
      detail = answer.getURL().getHost() + " answered with status " + status + ".";
    }
    if (status == 401 && detail.startsWith("Send ")) {
      detail =
          "A token is needed. Run 'sdk-factory login', set SDK_FACTORY_TOKEN, or give --token-file. In GitHub Actions, allow id-token: write.";
    }
    Exit exit =
        switch (status) {
          case 400, 413 -> Exit.USAGE;
          case 401, 403 -> Exit.NOT_ALLOWED;
          case 404, 410 -> Exit.NOT_FOUND;
          default -> status == 429 || status >= 500 ? Exit.UNAVAILABLE : Exit.FAILED;
        };
    return new Failure(exit, problem.code().isEmpty() ? "http-" + status : problem.code(), detail);
  }

  private static Problem problemIn(HttpURLConnection answer) throws IOException {
    try (InputStream body = answer.getErrorStream()) {
      return body == null
          ? UNEXPLAINED
          : Answer.of(Json.MAPPER.readTree(body.readNBytes(1 << 20)), Problem.class).value();
    } catch (JsonProcessingException | Failure fromAProxy) {
      return UNEXPLAINED;
    }
  }
}
