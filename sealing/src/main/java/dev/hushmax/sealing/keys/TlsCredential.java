package dev.hushmax.sealing.keys;

import dev.hushmax.api.InputException;
import dev.hushmax.api.identity.Pem;
import java.security.PrivateKey;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.util.Collection;
import java.util.List;

/** A TLS key and its certificate. They share a file, so that a renewal swaps both at once. */
public record TlsCredential(PrivateKey key, X509Certificate certificate) {
  static TlsCredential parse(String pem) {
    return new TlsCredential(Pem.privateKey(pem), Pem.certificate(pem));
  }

  String pem() {
    return Pem.of(key) + Pem.of(certificate);
  }

  /** The host names and addresses that the certificate is good for. */
  public List<String> hosts() {
    try {
      Collection<List<?>> names = certificate.getSubjectAlternativeNames();
      return names == null
          ? List.of()
          : names.stream().map(name -> String.valueOf(name.get(1))).toList();
    } catch (CertificateException e) {
      throw new InputException("The TLS certificate's host names are damaged.", e);
    }
  }

  @Override
  public String toString() {
    return "TlsCredential[hidden]";
  }
}
