package dev.hushmax.api.identity;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.Signature;
import java.security.spec.ECGenParameterSpec;
import java.util.Arrays;
import java.util.Date;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.cert.jcajce.JcaX509CertificateConverter;
import org.bouncycastle.cert.jcajce.JcaX509v3CertificateBuilder;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;
import org.junit.jupiter.api.Test;

/** The JDK signs, so that two implementations must agree. */
class IdentityKeysTest {
  private static final byte[] MESSAGE = {1, 2, 3};

  private String certificate;
  private byte[] signature;

  private void signOn(String curve) throws Exception {
    KeyPairGenerator generator = KeyPairGenerator.getInstance("EC");
    generator.initialize(new ECGenParameterSpec(curve));
    KeyPair pair = generator.generateKeyPair();
    X500Name name = new X500Name("CN=server");
    certificate =
        Pem.of(
            new JcaX509CertificateConverter()
                .getCertificate(
                    new JcaX509v3CertificateBuilder(
                            name, BigInteger.ONE, new Date(0), new Date(0), name, pair.getPublic())
                        .build(
                            new JcaContentSignerBuilder(IdentityKeys.SIGNATURE)
                                .build(pair.getPrivate()))));
    Signature signer = Signature.getInstance(IdentityKeys.SIGNATURE);
    signer.initSign(pair.getPrivate());
    signer.update(MESSAGE);
    signature = signer.sign();
  }

  @Test
  void aSignatureHoldsOnlyForItsMessageAndOnlyAsItWasMade() throws Exception {
    signOn("secp256r1");
    assertThat(IdentityKeys.verifies(certificate, MESSAGE, signature)).isTrue();
    assertThat(IdentityKeys.verifies(certificate, new byte[] {1, 2}, signature)).isFalse();
    for (int at = 0; at < signature.length; at++) {
      byte[] flipped = signature.clone();
      flipped[at] ^= 1;
      assertThat(IdentityKeys.verifies(certificate, MESSAGE, flipped)).isFalse();
      assertThat(IdentityKeys.verifies(certificate, MESSAGE, Arrays.copyOf(signature, at)))
          .isFalse();
    }
    byte[] longer = Arrays.copyOf(signature, signature.length + 1);
    assertThat(IdentityKeys.verifies(certificate, MESSAGE, longer)).isFalse();
    byte[] zeros = {0x30, 6, 2, 1, 0, 2, 1, 0};
    assertThat(IdentityKeys.verifies(certificate, MESSAGE, zeros)).isFalse();
  }

  @Test
  void aKeyOnAnotherCurveSignsNothing() throws Exception {
    signOn("secp384r1");
    assertThat(IdentityKeys.verifies(certificate, MESSAGE, signature)).isFalse();
  }
}
