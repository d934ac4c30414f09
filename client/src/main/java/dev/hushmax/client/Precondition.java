package dev.hushmax.client;

import dev.hushmax.api.Job;
import dev.hushmax.api.Receipt;
import dev.hushmax.api.Study;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import okhttp3.HttpUrl;
import org.jspecify.annotations.Nullable;

/**
 * What a program saw before it decided on a write. If that has changed by the time of the write,
 * the coordinator does nothing and refuses with the code {@code changed}.
 */
public final class Precondition {
  private final String parameter;
  private final String value;

  private Precondition(String parameter, Object value) {
    this.parameter = parameter;
    this.value = value.toString();
  }

  /** For setting analysts: the study has these. */
  public static Precondition analysts(List<String> names) {
    return new Precondition("ifAnalysts", String.join(",", names));
  }

  /** For closing: at least so many submissions count, or may yet. */
  public static Precondition submissions(int least) {
    return new Precondition("ifSubmissions", least);
  }

  /** With {@link #submissions}: one that came after this time does not make up the number. */
  public static Precondition receivedBy(Instant time) {
    return new Precondition("ifReceivedBy", time);
  }

  /** For erasing a study, or creating a job on it. */
  public static Precondition status(Study.Status status) {
    return new Precondition("ifStatus", status);
  }

  /** For cancelling a job. */
  public static Precondition status(Job.Status status) {
    return new Precondition("ifStatus", status);
  }

  /** For erasing: the study has so many jobs, ended ones included. */
  public static Precondition jobs(int count) {
    return new Precondition("ifJobs", count);
  }

  /** For creating a job. */
  public static Precondition epsilonRemaining(BigDecimal epsilon) {
    return new Precondition("ifEpsilonRemaining", epsilon.toPlainString());
  }

  /** For sending or withdrawing a part: this is its receipt, or with null it has none. */
  public static Precondition receipt(@Nullable Receipt receipt) {
    return new Precondition(
        "ifReceipt",
        receipt == null || receipt.status() == Receipt.Status.WITHDRAWN
            ? "none"
            : receipt.digest().hex());
  }

  /** For replacing a token, which would bring a revoked account back. */
  public static Precondition revoked(boolean revoked) {
    return new Precondition("ifRevoked", revoked);
  }

  /** For linking an account: this is its subject, or with null it has none. */
  public static Precondition subject(@Nullable String subject) {
    return new Precondition("ifSubject", Objects.toString(subject, ""));
  }

  static HttpUrl addTo(HttpUrl url, Precondition... seen) {
    HttpUrl.Builder with = url.newBuilder();
    for (Precondition each : seen) {
      with.addQueryParameter(each.parameter, each.value);
    }
    return with.build();
  }
}
