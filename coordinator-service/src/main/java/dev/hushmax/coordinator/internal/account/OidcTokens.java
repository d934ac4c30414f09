package dev.hushmax.coordinator.internal.account;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JOSEObjectType;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.KeySourceException;
import com.nimbusds.jose.jwk.source.JWKSourceBuilder;
import com.nimbusds.jose.proc.BadJOSEException;
import com.nimbusds.jose.proc.DefaultJOSEObjectTypeVerifier;
import com.nimbusds.jose.proc.JWSVerificationKeySelector;
import com.nimbusds.jose.proc.SecurityContext;
import com.nimbusds.jose.util.DefaultResourceRetriever;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.proc.DefaultJWTClaimsVerifier;
import com.nimbusds.jwt.proc.DefaultJWTProcessor;
import dev.hushmax.api.InputException;
import dev.hushmax.api.internal.Fields;
import dev.hushmax.api.internal.Json;
import dev.hushmax.coordinator.internal.CoordinatorSettings;
import dev.hushmax.kit.internal.web.Refusal;
import java.io.IOException;
import java.net.URI;
import java.net.URL;
import java.text.ParseException;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import tools.jackson.core.JacksonException;

/** Checks a JWT against the configured issuer. The issuer says who; the account says which role. */
final class OidcTokens {
  private record Discovery(String issuer, @JsonProperty("jwks_uri") String keys) {}

  private final CoordinatorSettings.Oidc settings;
  private final DefaultResourceRetriever retriever =
      new DefaultResourceRetriever(3000, 3000, 1 << 20);
  private volatile @Nullable DefaultJWTProcessor<SecurityContext> processor;

  OidcTokens(CoordinatorSettings.Oidc settings) {
    this.settings = settings;
    requireSafe(URI.create(settings.issuer()));
  }

  /** The account that a valid token names. */
  Optional<String> nameIn(String token) {
    try {
      JWTClaimsSet claims = processor().process(token, null);
      boolean unverified =
          settings.nameClaim().equals("email")
              && !Boolean.TRUE.equals(claims.getClaim("email_verified"));
      return unverified
          ? Optional.empty()
          : Optional.of(Fields.account("name", claims.getStringClaim(settings.nameClaim())));
    } catch (KeySourceException e) {
      throw unavailable();
    } catch (ParseException | BadJOSEException | JOSEException | InputException e) {
      return Optional.empty();
    }
  }

  // Found at first use, so that the coordinator starts while the issuer is down.
  private DefaultJWTProcessor<SecurityContext> processor() {
    DefaultJWTProcessor<SecurityContext> known = processor;
    if (known == null) {
      known = new DefaultJWTProcessor<>();
      known.setJWSTypeVerifier(
          new DefaultJOSEObjectTypeVerifier<>(
              JOSEObjectType.JWT, new JOSEObjectType("at+jwt"), null));
      known.setJWSKeySelector(
          new JWSVerificationKeySelector<>(
              JWSAlgorithm.Family.SIGNATURE,
              JWKSourceBuilder.create(discoverKeys(), retriever).build()));
      known.setJWTClaimsSetVerifier(
          new DefaultJWTClaimsVerifier<>(
              settings.audience(),
              new JWTClaimsSet.Builder().issuer(settings.issuer()).build(),
              Set.of("exp")));
      processor = known;
    }
    return known;
  }

  private URL discoverKeys() {
    try {
      URI document =
          URI.create(settings.issuer().replaceAll("/$", "") + "/.well-known/openid-configuration");
      Discovery discovery =
          Json.LENIENT.readValue(
              retriever.retrieveResource(document.toURL()).getContent(), Discovery.class);
      if (!settings.issuer().equals(discovery.issuer())) {
        throw unavailable();
      }
      return requireSafe(URI.create(Fields.required("jwks_uri", discovery.keys()))).toURL();
    } catch (IOException | JacksonException | InputException | IllegalArgumentException e) {
      throw unavailable();
    }
  }

  private static URI requireSafe(URI url) {
    boolean loopback = "localhost".equals(url.getHost()) || "127.0.0.1".equals(url.getHost());
    if (!"https".equals(url.getScheme()) && !(loopback && "http".equals(url.getScheme()))) {
      throw InputException.ofField("hushmax.oidc.issuer", "and its keys must be at https URLs.");
    }
    return url;
  }

  private Refusal unavailable() {
    return new Refusal(
        HttpStatus.SERVICE_UNAVAILABLE,
        "issuer",
        "The keys of the OIDC issuer "
            + settings.issuer()
            + " cannot be fetched. Try again shortly.");
  }
}
