package dev.hushmax.api.identity;

import java.io.IOException;
import java.security.GeneralSecurityException;
import org.bouncycastle.asn1.sec.SECObjectIdentifiers;
import org.bouncycastle.crypto.Signer;
import org.bouncycastle.crypto.digests.SHA256Digest;
import org.bouncycastle.crypto.params.ECNamedDomainParameters;
import org.bouncycastle.crypto.params.ECPublicKeyParameters;
import org.bouncycastle.crypto.signers.DSADigestSigner;
import org.bouncycastle.crypto.signers.ECDSASigner;
import org.bouncycastle.crypto.util.PublicKeyFactory;

/**
 * The public half of a server's identity, from its PEM certificate. The hospital's page has a
 * stand-in.
 */
public final class IdentityKeys {
  public static final String SIGNATURE = "SHA256withECDSA";

  private IdentityKeys() {}

  /** The key's DER SubjectPublicKeyInfo. */
  public static byte[] encoded(String certificate) {
    return Pem.certificate(certificate).getPublicKey().getEncoded();
  }

  /** {@code signature} is in DER, and the key must be on P-256. */
  public static boolean verifies(String certificate, byte[] message, byte[] signature) {
    // The JDK's own check takes several times as long.
    Signer check = new DSADigestSigner(new ECDSASigner(), new SHA256Digest());
    try {
      if (!(PublicKeyFactory.createKey(encoded(certificate)) instanceof ECPublicKeyParameters key
          && key.getParameters() instanceof ECNamedDomainParameters curve
          && curve.getName().equals(SECObjectIdentifiers.secp256r1))) {
        return false;
      }
      check.init(false, key);
    } catch (IOException | IllegalArgumentException e) {
      return false;
    }
    check.update(message, 0, message.length);
    return check.verifySignature(signature);
  }

  /** Whether the key of {@code issuer} has signed {@code certificate}, whatever its dates. */
  public static boolean issued(String issuer, String certificate) {
    try {
      Pem.certificate(certificate).verify(Pem.certificate(issuer).getPublicKey());
      return true;
    } catch (GeneralSecurityException e) {
      return false;
    }
  }
}
