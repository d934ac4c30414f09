package dev.hushmax.kit.web;

import dev.hushmax.api.InputException;
import dev.hushmax.api.Problem;
import dev.hushmax.api.check.Fields;
import dev.hushmax.api.json.JsonFaults;
import dev.hushmax.kit.ProblemCodes;
import dev.hushmax.kit.peer.PeerException;
import dev.hushmax.protocol.ParameterException;
import dev.hushmax.protocol.StepOrderException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.sql.SQLException;
import java.util.Locale;
import org.apache.tomcat.util.http.InvalidParameterException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.http.HttpStatus;
import org.springframework.http.converter.HttpMessageNotReadableException;
import org.springframework.web.ErrorResponse;
import org.springframework.web.bind.MissingServletRequestParameterException;
import org.springframework.web.method.annotation.MethodArgumentTypeMismatchException;
import tools.jackson.core.JacksonException;

/** Names the cause of any failure, without a word of what was being handled. */
public final class Diagnosis {
  private static final Logger LOG = LoggerFactory.getLogger(Diagnosis.class);
  private static final String READ_ONLY = "25006";
  private static final String DISK_FULL = "53100";
  private static final String NO_SUCH_DATABASE = "3D000";
  private static final String NO_SUCH_TABLE = "42P01";

  private Diagnosis() {}

  public static Problem of(Throwable failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      Problem known = recognise(cause);
      if (known != null) {
        return known;
      }
    }
    if (failure instanceof HttpMessageNotReadableException
        && !(failure.getCause() instanceof IOException)) {
      return invalid(new InputException("The request needs a JSON object as its body."));
    }
    if (failure instanceof IOException || failure instanceof HttpMessageNotReadableException) {
      return cutShort();
    }
    LOG.error("Unexpected failure", failure);
    return problem(
        HttpStatus.INTERNAL_SERVER_ERROR,
        "internal",
        "This server failed unexpectedly; its log has the cause.",
        null,
        null);
  }

  private static @Nullable Problem recognise(Throwable cause) {
    if (cause instanceof Refusal refusal) {
      return refusal.problem();
    }
    if (cause instanceof PeerException peer) {
      HttpStatus status = peer.canHeal() ? HttpStatus.SERVICE_UNAVAILABLE : HttpStatus.CONFLICT;
      return problem(status, peer.code(), peer.detail(), null, peer.server());
    }
    if (cause instanceof InputException input) {
      return invalid(input);
    }
    if (cause instanceof ParameterException parameter) {
      return invalid(InputException.of(parameter));
    }
    if (cause instanceof StepOrderException) {
      return Refusal.conflict(ProblemCodes.OUT_OF_ORDER, String.valueOf(cause.getMessage()))
          .problem();
    }
    if (cause instanceof JacksonException json && !(json.getCause() instanceof Refusal)) {
      return invalid(JsonFaults.explain(json));
    }
    if (cause instanceof MethodArgumentTypeMismatchException wrong) {
      return invalid(
          InputException.ofField(
              wrong.getName(), "must be " + JsonFaults.expected(wrong.getRequiredType()) + "."));
    }
    if (cause instanceof InvalidParameterException) {
      return invalid(
          new InputException(
              "The query is not valid: a % must begin an escape such as %25, in UTF-8."));
    }
    if (cause instanceof MissingServletRequestParameterException missing) {
      return invalid(InputException.ofField(missing.getParameterName(), "is required."));
    }
    if (cause instanceof ErrorResponse spring) {
      HttpStatus status = HttpStatus.valueOf(spring.getStatusCode().value());
      String detail =
          status == HttpStatus.NOT_FOUND
              ? "There is no such route."
              : String.valueOf(spring.getBody().getDetail());
      return plain(status, Fields.printable(detail));
    }
    if (cause instanceof UncheckedIOException disk) {
      LOG.error("Cannot use a temporary file: {}", disk.getMessage());
      return full();
    }
    return cause instanceof SQLException sql ? database(sql) : null;
  }

  private static Problem database(SQLException fault) {
    // The state alone: a driver's message may quote the row.
    LOG.warn("The database refused a request with state {}", fault.getSQLState());
    if (DISK_FULL.equals(fault.getSQLState())) {
      return full();
    }
    if (NO_SUCH_DATABASE.equals(fault.getSQLState()) || NO_SUCH_TABLE.equals(fault.getSQLState())) {
      return problem(
          HttpStatus.SERVICE_UNAVAILABLE,
          ProblemCodes.DATABASE_LOST,
          "The server's database was lost. Its operator must restore it from a backup.",
          null,
          null);
    }
    return problem(
        HttpStatus.SERVICE_UNAVAILABLE,
        "database",
        READ_ONLY.equals(fault.getSQLState())
            ? "The server's database is read-only. Its operator must point it at one that takes writes."
            : "The server's database is down or busy. Try again shortly.",
        null,
        null);
  }

  static Problem cutShort() {
    return problem(
        HttpStatus.REQUEST_TIMEOUT,
        "cut-short",
        "The request broke off. Send it again.",
        null,
        null);
  }

  /** One whose code is no more than its status. */
  static Problem plain(HttpStatus status, String detail) {
    return problem(
        status, status.name().toLowerCase(Locale.ROOT).replace('_', '-'), detail, null, null);
  }

  private static Problem full() {
    return problem(
        HttpStatus.INSUFFICIENT_STORAGE,
        "disk-full",
        "The server's disk is full or failing, so nothing was stored. Try again once its operator has made room.",
        null,
        null);
  }

  private static Problem invalid(InputException input) {
    return problem(
        HttpStatus.BAD_REQUEST, "invalid", String.valueOf(input.getMessage()), input.field(), null);
  }

  static Problem problem(
      HttpStatus status,
      String code,
      String detail,
      @Nullable String field,
      @Nullable String server) {
    return new Problem(
        "urn:hushmax:problem:" + code,
        status.getReasonPhrase(),
        status.value(),
        detail,
        code,
        field,
        server);
  }
}
