package dev.hushmax.coordinator.internal.load;

import dev.hushmax.kit.web.Refusal;
import dev.hushmax.kit.web.WatchedBody;
import jakarta.servlet.ServletInputStream;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import java.io.IOException;
import java.time.Duration;
import org.springframework.http.HttpStatus;

/** Drops a body that trickles. Tomcat's own timeout drops only one that stops altogether. */
public final class PacedRequest extends HttpServletRequestWrapper {
  private static final int LEAST_BYTES_A_SECOND = 2000;
  private static final long NANOS_A_BYTE = Duration.ofSeconds(1).toNanos() / LEAST_BYTES_A_SECOND;

  private final long patience;

  /** How far the sender has fallen behind. Being ahead earns nothing. */
  private long behind;

  public PacedRequest(HttpServletRequest request, Duration patience) {
    super(request);
    this.patience = patience.toNanos();
  }

  @Override
  public ServletInputStream getInputStream() throws IOException {
    return new WatchedBody(
        super.getInputStream(),
        (bytes, nanos) -> {
          behind = Math.max(0, behind + nanos - bytes * NANOS_A_BYTE);
          if (behind > patience) {
            throw new Refusal(
                HttpStatus.REQUEST_TIMEOUT,
                "cut-short",
                "The body came at less than "
                    + LEAST_BYTES_A_SECOND
                    + " bytes a second. Send it again.");
          }
        });
  }
}
