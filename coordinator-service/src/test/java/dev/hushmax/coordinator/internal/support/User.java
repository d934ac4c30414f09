package dev.hushmax.coordinator.internal.support;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hushmax.api.Problem;
import dev.hushmax.api.Study;
import dev.hushmax.api.json.Json;
import dev.hushmax.sealing.Envelope;
import dev.hushmax.sealing.Sealing;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;

/** One account's calls to the coordinator, with no checks and no retries. */
public record User(String name, String token, int port) {
  private static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  public record Answer(int status, String contentType, String body) {
    public <T> T as(Class<T> type) {
      assertThat(status).as(body).isBetween(200, 299);
      return Json.LENIENT.readValue(body, type);
    }

    public Problem problem(int expected) {
      assertThat(status).as(body).isEqualTo(expected);
      assertThat(contentType).as(body).isEqualTo("application/problem+json");
      return Json.LENIENT.readValue(body, Problem.class);
    }
  }

  public User withToken(String other) {
    return new User(name, other, port);
  }

  public HttpRequest.Builder request(String path) {
    return HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + "/api/v1" + path))
        .timeout(Duration.ofMinutes(1))
        .header("Authorization", "Bearer " + token);
  }

  public Answer get(String path) {
    return begin(request(path)).join();
  }

  public Answer delete(String path) {
    return begin(request(path).DELETE()).join();
  }

  /** A body that is a string goes as it is, and any other as JSON. */
  public HttpRequest.Builder json(String method, String path, Object body) {
    String json = body instanceof String text ? text : Json.SENDING.writeValueAsString(body);
    return request(path)
        .header("Content-Type", "application/json")
        .method(method, HttpRequest.BodyPublishers.ofString(json));
  }

  public Answer send(String method, String path, Object body) {
    return begin(json(method, path, body)).join();
  }

  public Answer put(Study study, Sealing sealed) {
    return begin(upload(study, sealed)).join();
  }

  public HttpRequest.Builder upload(Study study, Sealing sealed) {
    return request(part(study, sealed.envelope().header().part()))
        .header("Content-Type", Envelope.MEDIA_TYPE)
        .PUT(HttpRequest.BodyPublishers.ofByteArray(bytes(sealed)));
  }

  public static String part(Study study, String part) {
    return "/studies/" + study.id() + "/submissions/" + part;
  }

  public static byte[] bytes(Sealing sealed) {
    try {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      sealed.writeTo(bytes);
      return bytes.toByteArray();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static CompletableFuture<Answer> begin(HttpRequest.Builder request) {
    return HTTP.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString())
        .thenApply(
            response ->
                new Answer(
                    response.statusCode(),
                    response.headers().firstValue("Content-Type").orElse(""),
                    response.body()));
  }
}
