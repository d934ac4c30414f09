package dev.hushmax.kit.web;

import dev.hushmax.api.Problem;
import jakarta.servlet.http.HttpServletRequest;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.RestControllerAdvice;

/** Answers every failure with an RFC 9457 problem, and has refusals audited. */
@RestControllerAdvice
public class Problems {
  /** The request attribute that names whoever was authenticated. */
  public static final String ACTOR = "hushmax.actor";

  private final Refusals refusals;

  Problems(Refusals refusals) {
    this.refusals = refusals;
  }

  @ExceptionHandler
  ResponseEntity<Problem> answer(Exception failure, HttpServletRequest request) {
    Problem problem = Diagnosis.of(failure);
    // A read that merely finds nothing is not worth an auditor's time.
    boolean notable = !request.getMethod().equals("GET") || problem.status() == 403;
    if (notable && request.getAttribute(ACTOR) instanceof String actor) {
      refusals.report(actor, request.getMethod() + " " + request.getRequestURI(), problem);
    }
    ResponseEntity.BodyBuilder response =
        ResponseEntity.status(problem.status()).contentType(MediaType.APPLICATION_PROBLEM_JSON);
    if (problem.status() == 429 || problem.status() == 503) {
      response.header(HttpHeaders.RETRY_AFTER, "1");
    }
    if (problem.status() == 401) {
      response.header(HttpHeaders.WWW_AUTHENTICATE, "Bearer");
    }
    return response.body(problem);
  }
}
