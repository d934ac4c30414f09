package dev.hushmax.coordinator.internal.access;

import com.nimbusds.jose.JOSEObjectType;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.KeySourceException;
import com.nimbusds.jose.jwk.source.JWKSourceBuilder;
import com.nimbusds.jose.jwk.source.RateLimitReachedException;
import com.nimbusds.jose.proc.DefaultJOSEObjectTypeVerifier;
import com.nimbusds.jose.proc.JWSVerificationKeySelector;
import com.nimbusds.jose.proc.SecurityContext;
import com.nimbusds.jwt.proc.DefaultJWTProcessor;
import dev.hushmax.api.check.Fields;
import dev.hushmax.coordinator.internal.settings.CoordinatorSettings;
import java.net.MalformedURLException;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.security.oauth2.core.DelegatingOAuth2TokenValidator;
import org.springframework.security.oauth2.core.OAuth2Error;
import org.springframework.security.oauth2.core.OAuth2ErrorCodes;
import org.springframework.security.oauth2.core.OAuth2TokenValidator;
import org.springframework.security.oauth2.core.OAuth2TokenValidatorResult;
import org.springframework.security.oauth2.jwt.BadJwtException;
import org.springframework.security.oauth2.jwt.Jwt;
import org.springframework.security.oauth2.jwt.JwtDecoder;
import org.springframework.security.oauth2.jwt.JwtException;
import org.springframework.security.oauth2.jwt.JwtTimestampValidator;
import org.springframework.security.oauth2.jwt.JwtValidationException;
import org.springframework.security.oauth2.jwt.NimbusJwtDecoder;

/** Checks a JWT against the configured issuer. The issuer says who; the account says which role. */
final class OidcTokens {
  private final CoordinatorSettings.Oidc settings;
  private final OidcIssuer issuer;
  private volatile @Nullable JwtDecoder decoder;

  OidcTokens(CoordinatorSettings.Oidc settings, OidcIssuer issuer) {
    this.settings = settings;
    this.issuer = issuer;
  }

  /** The value of a valid token's name claim. */
  String subjectOf(String token) {
    try {
      return Objects.requireNonNull(decoder().decode(token).getClaimAsString(settings.nameClaim()));
    } catch (JwtValidationException e) {
      throw refused(
          e.getErrors().stream()
              .map(OAuth2Error::getDescription)
              .collect(Collectors.joining("; ")));
    } catch (BadJwtException e) {
      throw refused(String.valueOf(Objects.requireNonNullElse(e.getCause(), e).getMessage()));
    } catch (JwtException e) {
      if (e.getCause() instanceof RateLimitReachedException) {
        throw issuer.unavailable(
            "the token's key is not among them, and they were asked for just now");
      }
      if (e.getCause() instanceof KeySourceException) {
        throw issuer.unavailable(OidcIssuer.causeOf(NestedExceptionUtils.getMostSpecificCause(e)));
      }
      throw refused(String.valueOf(e.getMessage()));
    }
  }

  private static RefusedToken refused(String cause) {
    String shown = Fields.printable(cause.substring(0, Math.min(cause.length(), 400)));
    return new RefusedToken(RefusedToken.FROM_ISSUER, "The OIDC token is refused: " + shown + ".");
  }

  private JwtDecoder decoder() {
    JwtDecoder known = decoder;
    if (known == null) {
      NimbusJwtDecoder made = new NimbusJwtDecoder(signatures());
      made.setJwtValidator(claims());
      known = made;
      decoder = made;
    }
    return known;
  }

  private DefaultJWTProcessor<SecurityContext> signatures() {
    DefaultJWTProcessor<SecurityContext> processor = new DefaultJWTProcessor<>();
    processor.setJWSTypeVerifier(
        new DefaultJOSEObjectTypeVerifier<>(
            JOSEObjectType.JWT,
            new JOSEObjectType("application/jwt"),
            new JOSEObjectType("at+jwt"),
            new JOSEObjectType("application/at+jwt"),
            null));
    try {
      processor.setJWSKeySelector(
          new JWSVerificationKeySelector<>(
              JWSAlgorithm.Family.SIGNATURE,
              JWKSourceBuilder.create(issuer.discovery().keys().toURL(), OidcIssuer.RETRIEVER)
                  .build()));
    } catch (MalformedURLException e) {
      throw issuer.unavailable(OidcIssuer.causeOf(e));
    }
    // Spring Security's validators check the claims.
    processor.setJWTClaimsSetVerifier((claims, context) -> {});
    return processor;
  }

  private OAuth2TokenValidator<Jwt> claims() {
    return new DelegatingOAuth2TokenValidator<>(
        new JwtTimestampValidator(),
        rule(jwt -> jwt.getExpiresAt() != null, jwt -> "it has no exp"),
        rule(
            jwt -> settings.issuer().equals(jwt.getClaimAsString("iss")),
            jwt -> "its iss is " + jwt.getClaimAsString("iss") + ", not " + settings.issuer()),
        rule(
            jwt ->
                Objects.requireNonNullElse(jwt.getAudience(), List.of())
                    .contains(settings.audience()),
            jwt -> "its aud is " + jwt.getAudience() + ", not " + settings.audience()),
        rule(
            jwt ->
                jwt.getClaims().get(settings.nameClaim()) instanceof String name
                    && name.chars().noneMatch(Character::isISOControl),
            jwt -> "it has no text in the claim " + settings.nameClaim()),
        rule(
            jwt -> !settings.nameClaim().equals("email") || emailIsVerified(jwt),
            jwt -> "neither email_verified nor xms_edov says that its email is verified"));
  }

  /** Entra ID never sends {@code email_verified}; it can be asked for {@code xms_edov}. */
  private boolean emailIsVerified(Jwt jwt) {
    Object said = jwt.getClaims().getOrDefault("email_verified", jwt.getClaims().get("xms_edov"));
    return said == null ? settings.trustEmail() : List.of("true", "1").contains(said.toString());
  }

  private static OAuth2TokenValidator<Jwt> rule(
      Predicate<Jwt> holds, Function<Jwt, String> otherwise) {
    return jwt ->
        holds.test(jwt)
            ? OAuth2TokenValidatorResult.success()
            : OAuth2TokenValidatorResult.failure(
                new OAuth2Error(OAuth2ErrorCodes.INVALID_TOKEN, otherwise.apply(jwt), null));
  }
}
