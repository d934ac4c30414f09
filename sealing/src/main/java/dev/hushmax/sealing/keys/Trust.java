package dev.hushmax.sealing.keys;

import dev.hushmax.api.Member;
import dev.hushmax.api.identity.Pem;
import java.net.Socket;
import java.security.GeneralSecurityException;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.X509ExtendedTrustManager;

/**
 * Trusts the certificates that given members' identities have signed, and no others. Host names are
 * not compared: an identity says more than a name, and a server can move without a new certificate.
 */
public final class Trust extends X509ExtendedTrustManager {
  private final List<Member> members;

  public Trust(List<Member> members) {
    this.members = List.copyOf(members);
  }

  /** The member that signed this certificate itself; a member cannot vouch for another. */
  public Optional<Member> issuerOf(X509Certificate certificate) {
    return members.stream().filter(member -> isIssuedBy(certificate, member)).findFirst();
  }

  public static boolean isIssuedBy(X509Certificate certificate, Member member) {
    try {
      X509Certificate identity = Pem.certificate(member.identity());
      if (!certificate.getIssuerX500Principal().equals(identity.getSubjectX500Principal())) {
        return false;
      }
      certificate.verify(identity.getPublicKey());
      return true;
    } catch (GeneralSecurityException e) {
      return false;
    }
  }

  private void check(X509Certificate[] chain) throws CertificateException {
    if (issuerOf(chain[0]).isEmpty()) {
      throw new CertificateException(
          "its certificate was not issued by the identity of "
              + members.stream().map(Member::name).collect(Collectors.joining(" or ")));
    }
    try {
      chain[0].checkValidity();
    } catch (CertificateException e) {
      throw new CertificateException(
          "its certificate is valid only from %s to %s"
              .formatted(chain[0].getNotBefore().toInstant(), chain[0].getNotAfter().toInstant()));
    }
  }

  @Override
  public void checkClientTrusted(X509Certificate[] chain, String type) throws CertificateException {
    check(chain);
  }

  @Override
  public void checkClientTrusted(X509Certificate[] chain, String type, Socket socket)
      throws CertificateException {
    check(chain);
  }

  @Override
  public void checkClientTrusted(X509Certificate[] chain, String type, SSLEngine engine)
      throws CertificateException {
    check(chain);
  }

  @Override
  public void checkServerTrusted(X509Certificate[] chain, String type) throws CertificateException {
    check(chain);
  }

  @Override
  public void checkServerTrusted(X509Certificate[] chain, String type, Socket socket)
      throws CertificateException {
    check(chain);
  }

  @Override
  public void checkServerTrusted(X509Certificate[] chain, String type, SSLEngine engine)
      throws CertificateException {
    check(chain);
  }

  @Override
  public X509Certificate[] getAcceptedIssuers() {
    return members.stream()
        .map(member -> Pem.certificate(member.identity()))
        .toArray(X509Certificate[]::new);
  }
}
