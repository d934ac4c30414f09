package dev.hushmax.coordinator.internal.access;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.hushmax.coordinator.internal.account.Credentials;
import dev.hushmax.kit.web.Refusal;
import dev.hushmax.kit.web.Refusals;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.time.Clock;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.springframework.security.core.AuthenticationException;
import org.springframework.security.web.AuthenticationEntryPoint;
import org.springframework.stereotype.Component;

/** Refuses a request that has no working token, and audits the tokens that were tried. */
@Component
class Strangers implements AuthenticationEntryPoint {
  private static final int FAILURES_A_SECOND = 50;

  private final RateLimit failures = new RateLimit(FAILURES_A_SECOND);
  private final Refusals refusals;

  /** Anyone can send tokens, so each owner gets one entry a minute. */
  private final Cache<String, Boolean> audited;

  Strangers(Refusals refusals, Clock clock) {
    this.refusals = refusals;
    this.audited =
        Caffeine.newBuilder()
            .ticker(() -> TimeUnit.MILLISECONDS.toNanos(clock.millis()))
            .expireAfterWrite(Duration.ofMinutes(1))
            .build();
  }

  @Override
  public void commence(
      HttpServletRequest request, HttpServletResponse response, AuthenticationException cause) {
    Refusal refusal =
        Credentials.unauthenticated(
            "Send the token from your profile in the header Authorization: Bearer.");
    if (cause instanceof RefusedToken token) {
      refusal = Credentials.unauthenticated(String.valueOf(token.getMessage()));
      if (audited.asMap().putIfAbsent(token.owner(), true) == null) {
        refusals.report(
            token.owner(),
            "from %s: %s %s"
                .formatted(request.getRemoteAddr(), request.getMethod(), request.getRequestURI()),
            refusal.problem());
      }
    }
    failures.take(request.getRemoteAddr());
    throw refusal;
  }
}
