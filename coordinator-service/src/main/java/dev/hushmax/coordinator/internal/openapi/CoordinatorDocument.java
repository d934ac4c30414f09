package dev.hushmax.coordinator.internal.openapi;

import dev.hushmax.api.Role;
import dev.hushmax.coordinator.internal.account.Roles;
import dev.hushmax.kit.openapi.ApiDocument;
import io.swagger.v3.oas.models.security.SecurityScheme;
import java.util.Arrays;
import java.util.stream.Collectors;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.web.method.HandlerMethod;

@Configuration(proxyBeanMethods = false)
class CoordinatorDocument {
  @Bean
  ApiDocument apiDocument() {
    return new ApiDocument(
        "Hushmax",
        "openapi/coordinator.yaml",
        new SecurityScheme()
            .type(SecurityScheme.Type.HTTP)
            .scheme("bearer")
            .description(
                "The `token` in your profile, such as the `admin.json` that `hushmax up` writes."),
        CoordinatorDocument::audience);
  }

  private static String audience(HandlerMethod method) {
    Roles roles = method.getMethodAnnotation(Roles.class);
    return roles == null
        ? "Roles: none."
        : Arrays.stream(roles.value())
            .map(Role::name)
            .collect(Collectors.joining(", ", "Roles: ", "."));
  }
}
