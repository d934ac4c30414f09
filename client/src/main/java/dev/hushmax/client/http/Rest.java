package dev.hushmax.client.http;

import dev.hushmax.api.InputException;
import dev.hushmax.api.Limits;
import dev.hushmax.api.Page;
import dev.hushmax.api.Profile;
import dev.hushmax.api.check.Fields;
import dev.hushmax.api.json.Json;
import dev.hushmax.api.json.JsonFaults;
import dev.hushmax.api.release.Release;
import dev.hushmax.client.HushmaxException;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import okhttp3.HttpUrl;
import okhttp3.MediaType;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.RequestBody;
import okio.BufferedSink;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JavaType;

/** JSON over HTTP: routes, pages and long polls. */
public final class Rest implements AutoCloseable {
  private static final MediaType JSON = MediaType.get("application/json");
  private static final String POLL_SECONDS = "2";
  private static final long LEAST_POLL_MILLIS = 200;

  private final HttpUrl base;
  private final Map<String, String> headers;
  private final RetryingCalls transport;

  /** The coordinator's public API, as the profile's account. */
  public Rest(
      Profile profile,
      Map<String, String> environment,
      Duration patience,
      Consumer<String> onRetry) {
    this(
        Connections.url(profile).newBuilder().addPathSegments("api/v1").build(),
        Map.of("Authorization", "Bearer " + headerValue("token", profile.token())),
        new RetryingCalls(Connections.client(profile, environment), patience, onRetry));
  }

  private Rest(HttpUrl base, Map<String, String> headers, RetryingCalls transport) {
    this.base = base;
    this.headers = headers;
    this.transport = transport;
  }

  /** A server's internal API, with no token and no retries. */
  public static Rest internal(URI server, OkHttpClient http) {
    return new Rest(
        HttpUrl.get(server.toString()).newBuilder().addPathSegments("internal/v1").build(),
        Map.of(),
        new RetryingCalls(http, Duration.ZERO, cause -> {}));
  }

  private static String headerValue(String field, String value) {
    if (!value.matches("[!-~]+")) {
      throw InputException.ofField(field, "must be visible ASCII characters with no space.");
    }
    return value;
  }

  public HttpUrl url(Object... segments) {
    HttpUrl.Builder url = base.newBuilder();
    for (Object segment : segments) {
      url.addPathSegment(segment.toString());
    }
    return url.build();
  }

  public <T> T get(HttpUrl url, Class<T> type) {
    return call(request(url), Json.LENIENT.constructType(type));
  }

  /** A request that is harmless to repeat. */
  public <T> T send(String method, HttpUrl url, @Nullable Object body, Class<T> type) {
    RequestBody content = method.equals("DELETE") ? null : json(body, false);
    return call(request(url).method(method, content), Json.LENIENT.constructType(type));
  }

  public <T> T upload(HttpUrl url, RequestBody body, Class<T> type) {
    return call(request(url).put(body), Json.LENIENT.constructType(type));
  }

  /** A POST that its key makes harmless to repeat. */
  public <T> T create(HttpUrl url, Object body, String key, Class<T> type) {
    return call(
        request(url)
            .header("Idempotency-Key", headerValue("The idempotency key", key))
            .post(json(body, false)),
        Json.LENIENT.constructType(type));
  }

  /** A POST that is repeated only if it certainly had no effect. */
  public <T> T postOnce(HttpUrl url, @Nullable Object body, Class<T> type) {
    return call(request(url).post(json(body, true)), Json.LENIENT.constructType(type));
  }

  public <T> List<T> all(HttpUrl url, Class<T> type) {
    return list(url, type, 0, Integer.MAX_VALUE);
  }

  /** Follows the pages from {@code offset} until they end or there are {@code limit} entries. */
  public <T> List<T> list(HttpUrl url, Class<T> type, long offset, int limit) {
    JavaType pageType = Json.LENIENT.getTypeFactory().constructParametricType(Page.class, type);
    List<T> entries = new ArrayList<>();
    Long next = offset;
    while (next != null && entries.size() < limit) {
      int wanted = Math.min(Limits.MAX_PAGE, limit - entries.size());
      HttpUrl pageUrl =
          url.newBuilder()
              .addQueryParameter("offset", next.toString())
              .addQueryParameter("limit", Integer.toString(wanted))
              .build();
      Page<T> page = call(request(pageUrl), pageType);
      entries.addAll(Fields.list("items", page.items()));
      next = page.items().isEmpty() ? null : page.next();
    }
    return List.copyOf(entries);
  }

  /** Long-polls, briefly each time so that {@code watcher} sees progress. */
  public <T> T await(HttpUrl url, Class<T> type, Predicate<T> done, Consumer<T> watcher) {
    HttpUrl poll = url.newBuilder().addQueryParameter("wait", POLL_SECONDS).build();
    while (true) {
      long start = System.nanoTime();
      T state = get(poll, type);
      watcher.accept(state);
      if (done.test(state)) {
        return state;
      }
      // A coordinator that is shutting down or out of waiting room answers at once.
      RetryingCalls.pause(
          Duration.ofMillis(LEAST_POLL_MILLIS).minusNanos(System.nanoTime() - start));
    }
  }

  private Request.Builder request(HttpUrl url) {
    Request.Builder request =
        new Request.Builder()
            .url(url)
            .header("Accept", "application/json, application/problem+json")
            .header("User-Agent", "hushmax/" + Release.VERSION);
    headers.forEach(request::header);
    return request;
  }

  private <T> T call(Request.Builder request, JavaType type) {
    byte[] answer = transport.exchange(request.build());
    try {
      return Fields.required("The answer", Json.LENIENT.<T>readValue(answer, type));
    } catch (JacksonException e) {
      throw new HushmaxException(
          "The answer from %s is not Hushmax's: %s Check the URL."
              .formatted(Faults.origin(base), JsonFaults.explain(e).getMessage()),
          e);
    }
  }

  private static RequestBody json(@Nullable Object value, boolean once) {
    byte[] bytes = value == null ? new byte[0] : Json.SENDING.writeValueAsBytes(value);
    return new RequestBody() {
      @Override
      public @Nullable MediaType contentType() {
        return value == null ? null : JSON;
      }

      @Override
      public long contentLength() {
        return bytes.length;
      }

      @Override
      public boolean isOneShot() {
        return once;
      }

      @Override
      public void writeTo(BufferedSink sink) throws IOException {
        sink.write(bytes);
      }
    };
  }

  @Override
  public void close() {
    transport.close();
  }
}
