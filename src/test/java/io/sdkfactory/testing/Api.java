package io.sdkfactory.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.contentOf;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The service as a client sees it. Every answer is held to the {@link ApiContract}. */
public record Api(URI root, String token) {
  private static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private static final Set<String> FINAL = Set.of("succeeded", "failed", "cancelled");

  public record Answer(int status, HttpHeaders headers, String text) {
    public JsonNode json() {
      try {
        return new ObjectMapper().readTree(text);
      } catch (JsonProcessingException e) {
        throw new AssertionError("Not JSON: " + status + " " + text, e);
      }
    }

    public JsonNode expect(int wanted) {
      assertThat(status).as(text).isEqualTo(wanted);
      return json();
    }

    public String header(String name) {
      return headers.firstValue(name).orElse(null);
    }
  }

  public Api withToken(String other) {
    return new Api(root, other);
  }

  public Answer get(String path, String... headers) {
    return send("GET", path, HttpRequest.BodyPublishers.noBody(), headers);
  }

  public Answer post(String path, String body, String... headers) {
    return send("POST", path, HttpRequest.BodyPublishers.ofString(body), headers);
  }

  public Answer put(String path, String body) {
    return send("PUT", path, HttpRequest.BodyPublishers.ofString(body));
  }

  public Answer delete(String path) {
    return send("DELETE", path, HttpRequest.BodyPublishers.noBody());
  }

  /** With a new token, which this one has to be able to make. */
  public Api as(String role, String project) {
    return withToken(
        post("tokens", "{name: %s, role: %<s, projects: ['%s']}".formatted(role, project))
            .expect(201)
            .get("secret")
            .asText());
  }

  public Answer send(
      String method, String path, HttpRequest.BodyPublisher body, String... headers) {
    HttpResponse<String> response =
        exchange(request(path, headers).method(method, body), HttpResponse.BodyHandlers.ofString());
    return new Answer(response.statusCode(), response.headers(), response.body());
  }

  public Path download(String path, Path folder) {
    Path file = folder.resolve(path.substring(path.lastIndexOf('/') + 1));
    assertThat(exchange(request(path), HttpResponse.BodyHandlers.ofFile(file)).statusCode())
        .as(path)
        .isEqualTo(200);
    return file;
  }

  /** Requests a build and gives its id. */
  public String submit(String spec) {
    Answer answer = post("builds", spec);
    assertThat(answer.status()).as(answer.text()).isEqualTo(202);
    return answer.json().get("id").asText();
  }

  public JsonNode build(String id) {
    return get("builds/" + id).json();
  }

  public String log(String id) {
    return get("builds/" + id + "/log").text();
  }

  /** The log's lines as they are written, until the build ends. */
  public Stream<String> follow(String id) {
    return exchange(
            request("builds/" + id + "/log", "Accept", "text/event-stream"),
            HttpResponse.BodyHandlers.ofLines())
        .body()
        .filter(line -> line.startsWith("data:"))
        .map(line -> line.substring("data:".length()));
  }

  public JsonNode awaitEnd(String id) {
    return await()
        .atMost(Duration.ofMinutes(30))
        .pollInterval(Duration.ofMillis(200))
        .until(() -> build(id), build -> FINAL.contains(build.get("state").asText()));
  }

  /** Waits for a build that has to succeed, and gives its SDK. */
  public JsonNode awaitSdk(String id) {
    JsonNode build = awaitEnd(id);
    assertThat(build.get("state").asText()).as(() -> build + "\n" + log(id)).isEqualTo("succeeded");
    return get("sdks/" + build.get("sdkId").asText()).json();
  }

  /** Runs a build that has to fail, and gives its error. */
  public JsonNode failureOf(String spec) {
    JsonNode build = awaitEnd(submit(spec));
    assertThat(build.get("state").asText()).as(build.toString()).isEqualTo("failed");
    assertThat(build.get("sdkId").isNull()).isTrue();
    assertThat(get("sdks").json().findValuesAsText("buildId"))
        .doesNotContain(build.get("id").asText());
    assertThat(build.at("/error/hint").asText()).isNotBlank();
    return build.get("error");
  }

  private HttpRequest.Builder request(String path, String... headers) {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(root.resolve("/api/v1/").resolve(path))
            .timeout(Duration.ofMinutes(2));
    if (token != null) {
      request.header("Authorization", "Bearer " + token);
    }
    return headers.length == 0 ? request : request.headers(headers);
  }

  private static <T> HttpResponse<T> exchange(
      HttpRequest.Builder request, HttpResponse.BodyHandler<T> body) {
    try {
      HttpResponse<T> response = HTTP.send(request.build(), body);
      ApiContract.check(
          response.request().method(),
          response.uri().getRawPath(),
          response.statusCode(),
          response.headers().firstValue("Content-Type").orElse(""),
          () -> textOf(response.body()));
      return response;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  private static String textOf(Object body) {
    if (body instanceof Stream<?> lines) {
      return lines.map(Object::toString).collect(Collectors.joining("\n"));
    }
    return body instanceof Path file ? contentOf(file.toFile(), UTF_8) : (String) body;
  }
}
