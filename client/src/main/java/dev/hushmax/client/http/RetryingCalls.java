package dev.hushmax.client.http;

import dev.hushmax.api.Limits;
import dev.hushmax.client.HushmaxException;
import java.io.IOException;
import java.net.ConnectException;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.RequestBody;
import okhttp3.Response;

/** Sends a request until it succeeds, fails for good, or patience runs out. */
final class RetryingCalls {
  private static final int MAX_ANSWER_BYTES = Limits.MAX_STUDY_BYTES;
  private static final long FIRST_PAUSE_MILLIS = 100;
  private static final long LONGEST_PAUSE_MILLIS = 2000;

  private final OkHttpClient http;
  private final Duration patience;
  private final Consumer<String> onRetry;

  /** A failed attempt. {@code after} is the pause that the server asked for, or zero. */
  private record Setback(HushmaxException fault, boolean retry, Duration after) {}

  RetryingCalls(OkHttpClient http, Duration patience, Consumer<String> onRetry) {
    this.http = http;
    this.patience = patience;
    this.onRetry = onRetry;
  }

  /** The body of a successful answer. A one-shot request is never sent twice blindly. */
  byte[] exchange(Request request) {
    RequestBody body = request.body();
    boolean repeatable = body == null || !body.isOneShot();
    long firstFault = 0;
    for (int attempt = 0; ; attempt++) {
      Setback setback;
      try (Response response = http.newCall(request).execute()) {
        byte[] answer = read(response);
        if (response.isSuccessful()) {
          return answer;
        }
        setback = refusal(response, answer, repeatable);
      } catch (IOException e) {
        setback =
            new Setback(
                Faults.unreachable(request.url(), http.proxy(), e),
                Faults.mayPass(e) && (repeatable || e instanceof ConnectException),
                Duration.ZERO);
      }
      if (attempt == 0) {
        firstFault = System.nanoTime();
      }
      Duration pause = setback.after().plus(backOff(attempt));
      if (!setback.retry()
          || pause.plusNanos(System.nanoTime() - firstFault).compareTo(patience) > 0) {
        throw setback.fault();
      }
      if (attempt == 0) {
        onRetry.accept(String.valueOf(setback.fault().getMessage()));
      }
      pause(pause);
    }
  }

  private static byte[] read(Response response) throws IOException {
    byte[] answer = response.body().byteStream().readNBytes(MAX_ANSWER_BYTES + 1);
    if (answer.length > MAX_ANSWER_BYTES) {
      throw new HushmaxException(
          "The answer from " + Faults.origin(response.request().url()) + " is too large.", null);
    }
    return answer;
  }

  private static Setback refusal(Response response, byte[] answer, boolean repeatable) {
    int status = response.code();
    // A gateway's 502 or 504 leaves open whether the request arrived.
    boolean retry =
        status == 429
            || status == 503
            || (repeatable && (status == 408 || status == 502 || status == 504));
    String seconds = Objects.requireNonNullElse(response.header("Retry-After"), "");
    return new Setback(
        Faults.refused(response.request().url(), status, answer),
        retry,
        Duration.ofSeconds(seconds.matches("\\d{1,9}") ? Long.parseLong(seconds) : 0));
  }

  /** Jittered, so that clients that were turned away together do not come back together. */
  private static Duration backOff(int attempt) {
    long most = Math.min(LONGEST_PAUSE_MILLIS, FIRST_PAUSE_MILLIS << Math.min(attempt, 10));
    return Duration.ofMillis(ThreadLocalRandom.current().nextLong(most / 2, most));
  }

  static void pause(Duration time) {
    try {
      Thread.sleep(Math.max(0, time.toMillis()));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new HushmaxException("Interrupted while waiting for the coordinator.", e);
    }
  }

  void close() {
    http.connectionPool().evictAll();
  }
}
