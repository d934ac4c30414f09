package dev.hushmax.coordinator.internal.settings;

import dev.hushmax.api.check.Fields;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * The coordinator's own settings.
 *
 * @param adminTokenFile a file whose token the account {@code admin} is given, once
 * @param loopbackPort a port for plain HTTP on loopback, so a local browser needs no certificate
 * @param publicCertificate users see a certificate that their systems already trust, so profiles
 *     carry none
 * @param rateLimit an account's requests a second; twice as many may come at once
 * @param submissionRateLimit the same for sending envelopes
 * @param stallTimeout how long a request waits for its own body, or for the database
 */
@ConfigurationProperties("hushmax")
public record CoordinatorSettings(
    @Nullable String adminTokenFile,
    @Nullable Integer loopbackPort,
    @DefaultValue("false") boolean publicCertificate,
    @DefaultValue("100") int rateLimit,
    @DefaultValue("2000") int submissionRateLimit,
    @DefaultValue("10s") Duration stallTimeout,
    @Nullable Oidc oidc) {

  /**
   * An issuer whose JWTs sign in as the account that {@code nameClaim} names.
   *
   * @param trustEmail an {@code email} counts as verified where the token does not say
   */
  public record Oidc(
      String issuer,
      String audience,
      @DefaultValue("sub") String nameClaim,
      @DefaultValue("false") boolean trustEmail) {
    public Oidc {
      Fields.required("hushmax.oidc.issuer", issuer);
      Fields.required("hushmax.oidc.audience", audience);
    }
  }
}
