package dev.hushmax.kit.openapi;

import dev.hushmax.kit.web.Callers;
import io.swagger.v3.oas.models.security.SecurityScheme;
import org.springframework.web.method.HandlerMethod;

/** The document of a compute or support server, which only the consortium's members call. */
public final class InternalDocument {
  private InternalDocument() {}

  public static ApiDocument titled(String title) {
    return new ApiDocument(
        title,
        "openapi/internal.yaml",
        new SecurityScheme()
            .type(SecurityScheme.Type.MUTUALTLS)
            .description("A TLS certificate issued by an identity in the consortium file."),
        InternalDocument::audience);
  }

  private static String audience(HandlerMethod method) {
    Callers callers = method.getMethodAnnotation(Callers.class);
    if (callers == null) {
      callers = method.getBeanType().getAnnotation(Callers.class);
    }
    return callers == null ? "Callers: none." : "Callers: " + inWords(callers.value()) + ".";
  }

  private static String inWords(Callers.Who who) {
    return switch (who) {
      case MEMBERS -> "any member";
      case COORDINATOR -> "the coordinator";
      case SERVERS -> "compute and support servers";
      case COMPUTE_SERVERS -> "compute servers";
      case LEAD -> "the lead";
      case OPERATOR -> "whoever holds this server's own keys";
    };
  }
}
