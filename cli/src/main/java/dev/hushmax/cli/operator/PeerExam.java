package dev.hushmax.cli.operator;

import dev.hushmax.api.Consortium;
import dev.hushmax.api.Member;
import dev.hushmax.client.HushmaxException;
import dev.hushmax.client.http.Rest;
import dev.hushmax.messages.ServerStatus;
import dev.hushmax.sealing.keys.MutualTls;
import dev.hushmax.sealing.keys.OwnCertificate;
import dev.hushmax.sealing.keys.Trust;
import java.io.IOException;
import java.net.SocketTimeoutException;
import java.security.GeneralSecurityException;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import javax.net.ssl.KeyManager;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManager;
import javax.net.ssl.X509TrustManager;
import okhttp3.OkHttpClient;
import org.jspecify.annotations.Nullable;

/** Calls one member, and works out from the certificate that it shows why a call failed. */
final class PeerExam implements X509TrustManager {
  private final OwnCertificate own;
  private final Member peer;
  private final Consortium consortium;
  private final Trust trust;
  private volatile @Nullable X509Certificate shown;

  PeerExam(OwnCertificate own, Member peer, Consortium consortium) {
    this.own = own;
    this.peer = peer;
    this.consortium = consortium;
    this.trust = new Trust(List.of(peer));
  }

  List<Finding> findings() {
    List<Finding> findings = new ArrayList<>();
    try (Rest rest = Rest.internal(peer.url(), client())) {
      findings.addAll(
          Finding.ofStatus(
              peer.name(), rest.get(rest.url("status"), ServerStatus.class), consortium));
      Finding expiry = expiry(Objects.requireNonNull(shown));
      if (expiry.level() != Finding.Level.OK) {
        findings.add(expiry);
      }
    } catch (HushmaxException e) {
      findings.add(explain(e));
    }
    return findings.isEmpty()
        ? List.of(Finding.ok(peer.name(), "It answers at " + peer.url() + ", and can work."))
        : findings;
  }

  private OkHttpClient client() {
    try {
      SSLContext tls = SSLContext.getInstance("TLSv1.3");
      tls.init(new KeyManager[] {own.keyManager()}, new TrustManager[] {this}, null);
      return MutualTls.client(own, peer, Duration.ofSeconds(15))
          .newBuilder()
          .sslSocketFactory(tls.getSocketFactory(), this)
          .build();
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("This JDK lacks TLS 1.3", e);
    }
  }

  private Finding expiry(X509Certificate certificate) {
    return Finding.expiry(
        peer.name(), "Its TLS certificate", certificate.getNotAfter().toInstant(), peer.name());
  }

  private Finding explain(HushmaxException fault) {
    String name = peer.name();
    String correctUrl = "Correct its URL in the consortium file; that does not change the id.";
    X509Certificate certificate = shown;
    if (certificate == null) {
      return Finding.fail(
          name,
          String.valueOf(fault.getMessage()),
          "If the server is down, its operator starts it. If the URL is wrong: " + correctUrl);
    }
    Optional<Member> issuer = new Trust(consortium.members()).issuerOf(certificate);
    if (issuer.isEmpty()
        && peer.role() == Member.Kind.COORDINATOR
        && !cameFromKeygen(certificate)) {
      // No server calls the coordinator, so it may show a public certificate or sit behind a
      // gateway.
      return Finding.warn(
          name,
          "%s shows a certificate for %s that its identity did not sign, so it was not checked."
              .formatted(peer.url(), certificate.getSubjectX500Principal()),
          "If that is its public certificate, check it with: hushmax doctor --profile FILE");
    }
    if (issuer.isEmpty()) {
      return Finding.fail(
          name,
          "%s shows a wrong certificate, for %s, which no identity in the consortium file signed."
              .formatted(peer.url(), certificate.getSubjectX500Principal()),
          "Check the URL, that nothing in between ends TLS, and that its operator uses the keys that this file was made with.");
    }
    if (!issuer.get().equals(peer)) {
      return Finding.fail(
          name, "The URL is wrong: " + peer.url() + " is " + issuer.get().name() + ".", correctUrl);
    }
    if (certificate.getNotBefore().toInstant().isAfter(Instant.now())) {
      return Finding.fail(
          name, "Its TLS certificate is not valid yet.", "Set the clocks of both machines.");
    }
    if (expiry(certificate).level() == Finding.Level.FAIL) {
      return expiry(certificate);
    }
    Throwable cause = fault.getCause();
    return cause instanceof IOException && !(cause instanceof SocketTimeoutException)
        ? Finding.fail(
            name,
            "It is the right server, but it does not accept this server's certificate.",
            "Its consortium file differs from yours, or a clock is wrong. Compare the ids with: hushmax consortium FILE")
        : Finding.fail(
            name, String.valueOf(fault.getMessage()), "Its operator finds more in its log.");
  }

  private static boolean cameFromKeygen(X509Certificate certificate) {
    return certificate.getIssuerX500Principal().getName().contains("O=Hushmax identity");
  }

  @Override
  public void checkServerTrusted(X509Certificate[] chain, String type) throws CertificateException {
    shown = chain[0];
    trust.checkServerTrusted(chain, type);
  }

  @Override
  public void checkClientTrusted(X509Certificate[] chain, String type) throws CertificateException {
    throw new CertificateException("The doctor takes no calls.");
  }

  @Override
  public X509Certificate[] getAcceptedIssuers() {
    return trust.getAcceptedIssuers();
  }
}
