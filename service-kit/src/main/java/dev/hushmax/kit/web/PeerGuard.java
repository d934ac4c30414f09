package dev.hushmax.kit.web;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import dev.hushmax.api.Member;
import dev.hushmax.kit.Self;
import dev.hushmax.sealing.keys.Trust;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.security.cert.X509Certificate;
import java.util.Optional;
import org.springframework.core.Ordered;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** Finds which member a TLS client is, and holds it to the endpoint's {@link Callers}. */
public class PeerGuard implements HandlerInterceptor, WebMvcConfigurer {
  /** The request attribute that holds the calling {@link Member}. */
  public static final String CALLER = "hushmax.caller";

  private final Self self;
  private final LoadingCache<X509Certificate, Optional<Member>> issuers;

  PeerGuard(Self self) {
    this.self = self;
    this.issuers =
        Caffeine.newBuilder()
            .maximumSize(100)
            .build(new Trust(self.consortium().members())::issuerOf);
  }

  @Override
  public void addInterceptors(InterceptorRegistry registry) {
    registry.addInterceptor(this).addPathPatterns("/internal/**").order(Ordered.HIGHEST_PRECEDENCE);
  }

  @Override
  public boolean preHandle(
      HttpServletRequest request, HttpServletResponse response, Object handler) {
    Optional<Member> known =
        request.getAttribute("jakarta.servlet.request.X509Certificate")
                instanceof X509Certificate[] chain
            ? issuers.get(chain[0])
            : Optional.empty();
    Member caller =
        known.orElseThrow(() -> Refusal.forbidden("Only members of the consortium may call."));
    request.setAttribute(CALLER, caller);
    request.setAttribute(Problems.ACTOR, caller.name());
    if (handler instanceof HandlerMethod method && !admits(method, caller)) {
      throw Refusal.forbidden(
          caller.name() + " may not call this endpoint of " + self.member().name() + ".");
    }
    return true;
  }

  private boolean admits(HandlerMethod method, Member caller) {
    Callers callers = method.getMethodAnnotation(Callers.class);
    if (callers == null) {
      callers = method.getBeanType().getAnnotation(Callers.class);
    }
    return callers != null
        && switch (callers.value()) {
          case MEMBERS -> true;
          case COORDINATOR -> caller.role() == Member.Kind.COORDINATOR;
          case SERVERS -> caller.role() != Member.Kind.COORDINATOR;
          case COMPUTE_SERVERS -> caller.role() == Member.Kind.COMPUTE;
          case LEAD -> self.numberOf(caller) == 0;
          case OPERATOR -> caller.equals(self.member());
        };
  }
}
