package dev.hushmax.kit.web;

import dev.hushmax.api.Problem;
import dev.hushmax.api.json.Json;
import java.io.IOException;
import java.io.Writer;
import org.apache.catalina.connector.Request;
import org.apache.catalina.connector.Response;
import org.apache.catalina.valves.ErrorReportValve;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;

/** Answers with a problem, in place of HTML, what Tomcat refuses before any route sees it. */
public final class ProblemValve extends ErrorReportValve {
  @Override
  protected void report(Request request, Response response, @Nullable Throwable fault) {
    HttpStatus status = HttpStatus.resolve(response.getStatus());
    if (status == null
        || !status.isError()
        || response.getContentWritten() > 0
        || !response.setErrorReported()) {
      return;
    }
    try {
      response.setContentType(MediaType.APPLICATION_PROBLEM_JSON_VALUE);
      Writer body = response.getReporter();
      if (body != null) {
        body.write(Json.LENIENT.writeValueAsString(problem(status, fault)));
        response.finishResponse();
      }
    } catch (IOException | IllegalStateException e) {
      containerLog.debug("The client has gone", e);
    }
  }

  private static Problem problem(HttpStatus status, @Nullable Throwable fault) {
    if (status == HttpStatus.REQUEST_TIMEOUT) {
      return Diagnosis.cutShort();
    }
    if (status != HttpStatus.BAD_REQUEST) {
      return Diagnosis.plain(status, status.getReasonPhrase() + ".");
    }
    boolean tooLarge = fault != null && String.valueOf(fault.getMessage()).contains("too large");
    return Diagnosis.problem(
        status,
        "invalid",
        tooLarge
            ? "The request's line and headers are too large together."
            : "The request is not valid HTTP, or its path holds something that is not allowed, such as %2F.",
        null,
        null);
  }
}
