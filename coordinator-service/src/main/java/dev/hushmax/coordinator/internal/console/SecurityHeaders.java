package dev.hushmax.coordinator.internal.console;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.springframework.stereotype.Component;
import org.springframework.web.filter.OncePerRequestFilter;

/** Tells a browser to run only this server's own scripts, and to talk to nobody else. */
@Component
class SecurityHeaders extends OncePerRequestFilter {
  private static final String BASE =
      "default-src 'none'; script-src 'self'; connect-src 'self'; base-uri 'none';"
          + " form-action 'none'; frame-ancestors 'none'; ";

  /** Trusted Types with no policy: no string can become markup, whatever a script does. */
  private static final String CONSOLE =
      BASE
          + "style-src 'self'; img-src 'self'; require-trusted-types-for 'script'; trusted-types 'none'";

  private static final String SWAGGER_UI =
      BASE + "style-src 'self' 'unsafe-inline'; img-src 'self' data:";

  @Override
  protected void doFilterInternal(
      HttpServletRequest request, HttpServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    boolean swagger = request.getServletPath().startsWith("/swagger-ui/");
    response.setHeader("Content-Security-Policy", swagger ? SWAGGER_UI : CONSOLE);
    response.setHeader("X-Content-Type-Options", "nosniff");
    response.setHeader("X-Frame-Options", "DENY");
    response.setHeader("Referrer-Policy", "no-referrer");
    response.setHeader("Cross-Origin-Opener-Policy", "same-origin");
    response.setHeader("Cross-Origin-Resource-Policy", "same-origin");
    response.setHeader("Permissions-Policy", "camera=(), geolocation=(), microphone=()");
    // HSTS binds every port of a host, and a trial's console is plain HTTP on localhost.
    if (request.isSecure() && !"localhost".equals(request.getServerName())) {
      response.setHeader("Strict-Transport-Security", "max-age=31536000");
    }
    chain.doFilter(request, response);
  }
}
