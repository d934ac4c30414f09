package dev.hushmax.coordinator.internal.access;

import dev.hushmax.api.InputException;
import dev.hushmax.kit.web.Refusal;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.Objects;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.InvalidMediaTypeException;
import org.springframework.http.MediaType;
import org.springframework.stereotype.Component;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** Refuses a request that rules out JSON. Spring would find that only after it had taken effect. */
@Component
class JsonAnswers implements HandlerInterceptor, WebMvcConfigurer {
  @Override
  public void addInterceptors(InterceptorRegistry registry) {
    registry.addInterceptor(this).addPathPatterns("/api/**");
  }

  @Override
  public boolean preHandle(
      HttpServletRequest request, HttpServletResponse response, Object handler) {
    // A download writes its own body, of its own type.
    boolean download = handler instanceof HandlerMethod method && method.isVoid();
    if (download
        || acceptsJson(Objects.requireNonNullElse(request.getHeader(HttpHeaders.ACCEPT), ""))) {
      return true;
    }
    throw new Refusal(
        HttpStatus.NOT_ACCEPTABLE,
        "not-acceptable",
        "Answers are application/json. Accept that, or send no Accept header.");
  }

  private static boolean acceptsJson(String accept) {
    try {
      return accept.isBlank()
          || MediaType.parseMediaTypes(accept).stream()
              .anyMatch(MediaType.APPLICATION_JSON::isCompatibleWith);
    } catch (InvalidMediaTypeException e) {
      throw InputException.ofField(HttpHeaders.ACCEPT, "is not a list of media types.");
    }
  }
}
