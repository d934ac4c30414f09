package dev.hushmax.coordinator.internal.signin;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.hushmax.api.InputException;
import dev.hushmax.api.check.Fields;
import dev.hushmax.coordinator.internal.access.OidcIssuer;
import dev.hushmax.coordinator.internal.settings.CoordinatorSettings;
import dev.hushmax.kit.web.Refusal;
import io.swagger.v3.oas.annotations.Hidden;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.http.CacheControl;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/**
 * OAuth's two endpoints, in front of the issuer's. The browser keeps the state and the verifier.
 */
@Hidden
@RestController
@RequestMapping("/oidc")
@EnableConfigurationProperties(SignInSettings.class)
class SignInEndpoint {
  /** The console and Swagger UI. The issuer checks the whole address against those registered. */
  private static final Set<String> LANDINGS = Set.of("/", "/swagger-ui/oauth2-redirect.html");

  private static final int LONGEST = 8000;

  /**
   * @param provider its host, or null if there is none to sign in with
   */
  record Offer(@Nullable String provider) {}

  record Token(
      @JsonProperty("access_token") String token, @JsonProperty("token_type") String type) {}

  private final @Nullable Provider provider;

  SignInEndpoint(
      CoordinatorSettings coordinator, SignInSettings settings, Optional<OidcIssuer> issuer) {
    CoordinatorSettings.Oidc oidc = coordinator.oidc();
    String client = settings.clientId();
    this.provider =
        oidc == null || client == null || client.isBlank()
            ? null
            : new Provider(oidc, settings, issuer.orElseThrow());
  }

  @GetMapping("/provider")
  Offer showProvider() {
    return new Offer(provider == null ? null : provider.host());
  }

  @GetMapping("/authorize")
  ResponseEntity<Void> authorize(
      @RequestParam("redirect_uri") URI back,
      @RequestParam String state,
      @RequestParam("code_challenge") String challenge,
      @RequestParam(defaultValue = "") String prompt) {
    requireLanding(back);
    Fields.line("state", state, LONGEST);
    URI next;
    try {
      next =
          provider()
              .signInPage(back, state, pkce("code_challenge", challenge), prompt.equals("login"));
    } catch (Refusal e) {
      // The page says it better than a screen of JSON would.
      next =
          URI.create(
              "%s?error=temporarily_unavailable&state=%s&error_description=%s"
                  .formatted(back.getPath(), encoded(state), encoded(e.problem().detail())));
    }
    return ResponseEntity.status(HttpStatus.FOUND)
        .cacheControl(CacheControl.noStore())
        .location(next)
        .build();
  }

  @PostMapping("/token")
  ResponseEntity<Token> redeem(
      @RequestParam("redirect_uri") URI back,
      @RequestParam String code,
      @RequestParam("code_verifier") String verifier) {
    requireLanding(back);
    String token =
        provider()
            .redeem(Fields.line("code", code, LONGEST), pkce("code_verifier", verifier), back);
    return ResponseEntity.ok()
        .cacheControl(CacheControl.noStore())
        .body(new Token(token, "Bearer"));
  }

  private Provider provider() {
    if (provider == null) {
      throw Refusal.notFound("no-provider", "This coordinator has no provider to sign in with.");
    }
    return provider;
  }

  private static void requireLanding(URI back) {
    if (back.getHost() == null
        || !LANDINGS.contains(back.getPath())
        || back.getQuery() != null
        || back.getFragment() != null) {
      throw InputException.ofField("redirect_uri", "must be the console's or Swagger UI's.");
    }
  }

  private static String pkce(String field, String value) {
    if (!value.matches("[A-Za-z0-9._~-]{43,128}")) {
      throw InputException.ofField(field, "must be 43 to 128 characters, as RFC 7636 has it.");
    }
    return value;
  }

  private static String encoded(String text) {
    return URLEncoder.encode(text, StandardCharsets.UTF_8).replace("+", "%20");
  }
}
