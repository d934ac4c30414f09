package dev.hushmax.system.trust;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hushmax.api.Problem;
import dev.hushmax.api.json.Json;
import dev.hushmax.client.Hushmax;
import dev.hushmax.sealing.Envelope;
import dev.hushmax.system.support.SharedCluster;
import java.net.http.HttpClient;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The coordinator's API as curl would call it: no checks and no retries. */
record Rest(@Nullable String token) {
  static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  record Answer(int status, String body, HttpHeaders headers) {
    <T> T as(Class<T> type) {
      assertThat(status).as(body).isBetween(200, 299);
      return Json.LENIENT.readValue(body, type);
    }

    Problem problem(int expected) {
      assertThat(status).as(body).isEqualTo(expected);
      assertThat(headers.firstValue("Content-Type")).hasValue("application/problem+json");
      assertThat(body).doesNotContain("Exception", "dev.hushmax", "\\tat ");
      return Json.LENIENT.readValue(body, Problem.class);
    }
  }

  static Rest as(Hushmax account) {
    return new Rest(account.profile().token());
  }

  HttpRequest.Builder request(String path) {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(
            SharedCluster.get().directory().plainUrl().resolve("/api/v1" + path));
    return token == null ? request : request.header("Authorization", "Bearer " + token);
  }

  Answer get(String path) {
    return send(request(path));
  }

  Answer json(String method, String path, String body) {
    return send(
        request(path)
            .header("Content-Type", "application/json")
            .method(method, HttpRequest.BodyPublishers.ofString(body)));
  }

  Answer put(UUID study, String part, byte[] envelope) {
    return send(
        request("/studies/" + study + "/submissions/" + part)
            .header("Content-Type", Envelope.MEDIA_TYPE)
            .PUT(HttpRequest.BodyPublishers.ofByteArray(envelope)));
  }

  static Answer send(HttpRequest.Builder request) {
    HttpResponse<String> response =
        HTTP.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString()).join();
    return new Answer(response.statusCode(), response.body(), response.headers());
  }

  /** Makes all the calls at once. */
  static <T> List<T> together(int calls, IntFunction<T> call) {
    ExecutorService threads = Executors.newFixedThreadPool(Math.min(calls, 50));
    try {
      return IntStream.range(0, calls)
          .mapToObj(i -> CompletableFuture.supplyAsync(() -> call.apply(i), threads))
          .toList()
          .stream()
          .map(CompletableFuture::join)
          .toList();
    } finally {
      threads.shutdown();
    }
  }
}
