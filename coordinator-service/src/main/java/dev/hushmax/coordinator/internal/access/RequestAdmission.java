package dev.hushmax.coordinator.internal.access;

import dev.hushmax.api.Role;
import dev.hushmax.coordinator.internal.account.Caller;
import dev.hushmax.coordinator.internal.load.FairShare;
import dev.hushmax.coordinator.internal.load.PacedRequest;
import dev.hushmax.coordinator.internal.settings.CoordinatorSettings;
import dev.hushmax.kit.web.Problems;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpFilter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Duration;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.context.SecurityContextHolder;

/** Names the caller to the routes and the audit log, and holds it to its rate and its share. */
final class RequestAdmission extends HttpFilter {
  private final FairShare threads = new FairShare("requests", 100, 250, 340);
  private final Duration patience;
  private final RateLimit requests;
  private final RateLimit submissions;

  RequestAdmission(CoordinatorSettings settings) {
    this.patience = settings.stallTimeout();
    this.requests = new RateLimit(settings.rateLimit());
    this.submissions = new RateLimit(settings.submissionRateLimit());
  }

  @Override
  protected void doFilter(
      HttpServletRequest request, HttpServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    Authentication known = SecurityContextHolder.getContext().getAuthentication();
    if (known == null || !(known.getPrincipal() instanceof Caller caller)) {
      chain.doFilter(request, response);
      return;
    }
    request.setAttribute(Caller.KEY, caller);
    request.setAttribute(Problems.ACTOR, caller.name());
    boolean envelope = caller.role() == Role.CONTRIBUTOR && request.getMethod().equals("PUT");
    (envelope ? submissions : requests).take(caller.name());
    FairShare.Place place = threads.take(caller.name(), Duration.ZERO);
    try (place) {
      chain.doFilter(new PacedRequest(request, patience), response);
    }
  }
}
