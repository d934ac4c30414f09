package dev.hushmax.kit.web;

import dev.hushmax.api.Limits;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletInputStream;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.springframework.http.HttpStatus;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** Refuses an oversized body: at once if its length is declared, else as soon as it is passed. */
public class BodyLimits implements Filter, HandlerInterceptor, WebMvcConfigurer {
  private static final String LIMIT = "hushmax.bodyLimit";

  @Override
  public void addInterceptors(InterceptorRegistry registry) {
    registry.addInterceptor(this);
  }

  @Override
  public boolean preHandle(
      HttpServletRequest request, HttpServletResponse response, Object handler) {
    BodyLimit stated =
        handler instanceof HandlerMethod method
            ? method.getMethodAnnotation(BodyLimit.class)
            : null;
    int limit = stated == null ? Limits.MAX_JSON_BYTES : stated.value();
    check(request.getContentLengthLong(), limit);
    request.setAttribute(LIMIT, limit);
    return true;
  }

  /** Answers 413 if {@code length} is over {@code limit}. */
  public static void check(long length, long limit) {
    if (length > limit) {
      throw new Refusal(
          HttpStatus.CONTENT_TOO_LARGE,
          "too-large",
          "The body is larger than the " + limit + " bytes allowed here.");
    }
  }

  @Override
  public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    chain.doFilter(
        request.getContentLengthLong() < 0 ? new Undeclared((HttpServletRequest) request) : request,
        response);
  }

  private static final class Undeclared extends HttpServletRequestWrapper {
    private long seen;

    Undeclared(HttpServletRequest request) {
      super(request);
    }

    @Override
    public ServletInputStream getInputStream() throws IOException {
      int limit = getAttribute(LIMIT) instanceof Integer stated ? stated : Limits.MAX_JSON_BYTES;
      return new WatchedBody(
          super.getInputStream(),
          (bytes, nanos) -> {
            seen += bytes;
            check(seen, limit);
          });
    }
  }
}
