package dev.hushmax.system.reliability;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hushmax.api.Profile;
import dev.hushmax.client.VerifiedStudy;
import dev.hushmax.client.http.Connections;
import dev.hushmax.lab.internal.process.Polling;
import dev.hushmax.protocol.Digest;
import dev.hushmax.sealing.Envelope;
import dev.hushmax.system.support.Patiently;
import dev.hushmax.system.support.Sql;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import okhttp3.ConnectionPool;
import okhttp3.MediaType;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.RequestBody;
import okhttp3.Response;

/** Many people, each with an account and one sealed vector of bits, who share TLS connections. */
public final class Crowd {
  private static final String PART = VerifiedStudy.DEFAULT_PART;

  private final OkHttpClient http;
  private final UUID study;
  private final String url;
  private final String secret = UUID.randomUUID().toString();
  private final byte[][] envelopes;
  private final int[] totals;
  private final AtomicInteger turnedAway = new AtomicInteger();

  /** Seals everyone's envelope, which is work for each person's own machine. */
  public Crowd(Profile admin, VerifiedStudy study, int people) {
    http =
        Connections.client(admin, Map.of())
            .newBuilder()
            .connectionPool(new ConnectionPool(500, 30, TimeUnit.SECONDS))
            .build();
    url = admin.url() + "/api/v1/studies/" + study.id() + "/submissions/" + PART;
    this.study = study.id();
    totals = new int[study.terms().itemCount()];
    envelopes =
        IntStream.range(0, people)
            .parallel()
            .mapToObj(person -> seal(study, person))
            .toArray(byte[][]::new);
  }

  private byte[] seal(VerifiedStudy study, int person) {
    int[] bits = new SplittableRandom(person).ints(totals.length, 0, 2).toArray();
    synchronized (totals) {
      Arrays.setAll(totals, item -> totals[item] + bits[item]);
    }
    ByteArrayOutputStream envelope = new ByteArrayOutputStream();
    try {
      study.seal(name(person), PART, bits).writeTo(envelope);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return envelope.toByteArray();
  }

  private String name(int person) {
    return "p" + secret.substring(0, 4) + "-" + person;
  }

  private String token(int person) {
    return secret + person;
  }

  /** Makes the accounts in one statement, since making them is not what is measured. */
  public void enrol(Sql coordinator) {
    coordinator.run(
        "insert into account select name, 'CONTRIBUTOR', hash, now() from unnest(?::text[], ?::text[]) person (name, hash)",
        IntStream.range(0, envelopes.length).mapToObj(this::name).toArray(String[]::new),
        IntStream.range(0, envelopes.length)
            .mapToObj(person -> Digest.builder("hushmax token v1").add(token(person)).build().hex())
            .toArray(String[]::new));
  }

  /** Returns once every envelope is acknowledged. */
  public void submit(int connections) throws InterruptedException, ExecutionException {
    ExecutorService senders = Executors.newFixedThreadPool(connections);
    try {
      for (Future<Integer> sent :
          senders.invokeAll(
              IntStream.range(0, envelopes.length)
                  .<Callable<Integer>>mapToObj(person -> () -> send(person))
                  .toList())) {
        turnedAway.addAndGet(sent.get());
      }
    } finally {
      senders.shutdownNow();
    }
  }

  /** Returns once the compute servers have accepted every envelope. */
  public void awaitAccepted(Sql coordinator) {
    String having = "select count(*) from submission where study_id = ? and status = ";
    Patiently.until("the queue is empty", () -> coordinator.count(having + "'QUEUED'", study) == 0);
    assertThat(coordinator.count(having + "'ACCEPTED'", study)).isEqualTo(envelopes.length);
  }

  private int send(int person) throws IOException {
    Request request =
        new Request.Builder()
            .url(url)
            .header("Authorization", "Bearer " + token(person))
            .put(RequestBody.create(envelopes[person], MediaType.get(Envelope.MEDIA_TYPE)))
            .build();
    for (int refusals = 0; ; refusals++) {
      String retryAfter;
      try (Response response = http.newCall(request).execute()) {
        String body = response.body().string();
        retryAfter = response.header("Retry-After");
        if (response.code() == 202) {
          return refusals;
        }
        if (response.code() != 429 || retryAfter == null) {
          throw new AssertionError("Neither taken nor asked to retry: " + body);
        }
      }
      Polling.pause(Duration.ofSeconds(Long.parseLong(retryAfter)));
    }
  }

  /** How many answers were 429. */
  int turnedAway() {
    return turnedAway.get();
  }

  int[] totals() {
    return totals;
  }
}
