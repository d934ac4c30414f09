package dev.hushmax.kit.web;

import dev.hushmax.api.Problem;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;

/** A request that is understood and turned down. It changes nothing. */
public class Refusal extends RuntimeException {
  private final HttpStatus status;
  private final String code;
  private final @Nullable String field;

  public Refusal(HttpStatus status, String code, String detail) {
    this(status, code, detail, null);
  }

  public Refusal(HttpStatus status, String code, String detail, @Nullable String field) {
    super(detail, null, false, false);
    this.status = status;
    this.code = code;
    this.field = field;
  }

  public static Refusal conflict(String code, String detail) {
    return new Refusal(HttpStatus.CONFLICT, code, detail);
  }

  public static Refusal forbidden(String detail) {
    return new Refusal(HttpStatus.FORBIDDEN, "forbidden", detail);
  }

  public static Refusal notFound(String code, String detail) {
    return new Refusal(HttpStatus.NOT_FOUND, code, detail);
  }

  public Problem problem() {
    return Diagnosis.problem(status, code, String.valueOf(getMessage()), field, null);
  }
}
