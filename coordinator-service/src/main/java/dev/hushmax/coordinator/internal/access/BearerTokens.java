package dev.hushmax.coordinator.internal.access;

import dev.hushmax.api.Account;
import dev.hushmax.api.check.Fields;
import dev.hushmax.coordinator.internal.account.Caller;
import dev.hushmax.coordinator.internal.account.Credentials;
import dev.hushmax.coordinator.internal.settings.CoordinatorSettings;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.security.authentication.AuthenticationManager;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.authority.AuthorityUtils;
import org.springframework.security.oauth2.server.resource.authentication.BearerTokenAuthenticationToken;
import org.springframework.security.web.authentication.preauth.PreAuthenticatedAuthenticationToken;
import org.springframework.stereotype.Component;

/** Turns a profile's token, or an issuer's JWT, into a {@link Caller} with its role. */
@Component
class BearerTokens implements AuthenticationManager {
  private static final String SCHEME = "Bearer ";

  private final Credentials credentials;
  private final @Nullable OidcTokens oidc;

  BearerTokens(Credentials credentials, CoordinatorSettings settings, Optional<OidcIssuer> issuer) {
    this.credentials = credentials;
    this.oidc =
        issuer
            .map(known -> new OidcTokens(Objects.requireNonNull(settings.oidc()), known))
            .orElse(null);
  }

  /** Wider than RFC 6750's syntax, as an operator's admin token may be. */
  static @Nullable Authentication in(HttpServletRequest request) {
    String header = request.getHeader(HttpHeaders.AUTHORIZATION);
    boolean bearer = header != null && header.regionMatches(true, 0, SCHEME, 0, SCHEME.length());
    String token = bearer ? header.substring(SCHEME.length()).strip() : "";
    return token.isEmpty() ? null : new BearerTokenAuthenticationToken(token);
  }

  @Override
  public Authentication authenticate(Authentication shown) {
    String token = ((BearerTokenAuthenticationToken) shown).getToken();
    Caller caller =
        oidc != null && token.contains(".") ? vouchedFor(oidc.subjectOf(token)) : owner(token);
    return new PreAuthenticatedAuthenticationToken(
        caller, null, AuthorityUtils.createAuthorityList(caller.role().name()));
  }

  private Caller owner(String token) {
    return credentials
        .withToken(token)
        .orElseThrow(
            () ->
                new RefusedToken(
                    credentials.formerOwner(token).orElse(RefusedToken.UNKNOWN),
                    "The token is unknown, expired or revoked. Ask an admin for a new profile."));
  }

  private Caller vouchedFor(String subject) {
    Account account =
        credentials
            .withSubject(subject)
            .orElseThrow(
                () ->
                    new RefusedToken(
                        RefusedToken.FROM_ISSUER,
                        "The OIDC token is valid, but no account has the name or subject \"%s\". Ask an admin to create or link one."
                            .formatted(Fields.printable(subject))));
    if (account.revoked()) {
      throw new RefusedToken(
          account.name(), "The account " + account.name() + " is revoked. Ask an admin.");
    }
    return new Caller(account.name(), account.role());
  }
}
