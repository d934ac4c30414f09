package dev.hushmax.protocol.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hushmax.protocol.Committee;
import dev.hushmax.protocol.Digest;
import dev.hushmax.protocol.Epsilon;
import dev.hushmax.protocol.Neighbours;
import dev.hushmax.protocol.Noise;
import dev.hushmax.protocol.ParameterException;
import dev.hushmax.protocol.Population;
import dev.hushmax.protocol.secret.MasterSecret;
import dev.hushmax.protocol.secret.Seed;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.HexFormat;
import javax.crypto.Cipher;
import javax.crypto.spec.SecretKeySpec;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ValueTypesTest {
  private static final byte[] KEY = Digest.builder("key").build().bytes();

  static void assertRefuses(String field, ThrowingCallable call) {
    assertThatThrownBy(call)
        .isInstanceOfSatisfying(
            ParameterException.class, e -> assertThat(e.field()).isEqualTo(field))
        .hasMessageContaining(field);
  }

  @Test
  void aDigestIsTheHashOfItsFieldsBehindTheirLengths() throws GeneralSecurityException {
    byte[] encoded =
        HexFormat.of().parseHex("0000000164" + "00000002c3a9" + "000000080000000000000102");
    Digest digest = Digest.builder("d").add("é").add(258).build();
    assertThat(digest.bytes()).isEqualTo(MessageDigest.getInstance("SHA-256").digest(encoded));
    assertThat(Digest.fromHex(digest.toString())).isEqualTo(digest).hasSameHashCodeAs(digest);
    assertThatThrownBy(() -> Digest.fromHex("z".repeat(64))).hasMessageContaining("hexadecimal");
    assertThatThrownBy(() -> Digest.of(new byte[31])).hasMessageContaining("32 bytes");
  }

  @ParameterizedTest
  @CsvSource({"0, 1", "3, 2", "1021, 5000", "16777210, 6", "7, 0"})
  void anyRangeOfASeedIsAesOfItsCounters(int first, int count) throws GeneralSecurityException {
    Cipher aes = Cipher.getInstance("AES/ECB/NoPadding");
    aes.init(Cipher.ENCRYPT_MODE, new SecretKeySpec(KEY, "AES"));
    int[] expected = new int[count + 3];
    for (int i = 0; i < count; i++) {
      byte[] block = aes.doFinal(ByteBuffer.allocate(16).putInt(12, (first + i) / 4).array());
      expected[2 + i] =
          ByteBuffer.wrap(block).order(ByteOrder.LITTLE_ENDIAN).getInt((first + i) % 4 * 4);
    }
    int[] shares = new int[count + 3];
    Seed.of(KEY).addTo(shares, 2, first, count);
    assertThat(shares).isEqualTo(expected);
    Seed.of(KEY).subtractFrom(shares, 2, first, count);
    assertThat(shares).containsOnly(0);
  }

  @Test
  void secretsShowNothingOfThemselves() {
    assertThat(Seed.of(KEY)).hasToString("Seed[hidden]");
    assertThat(MasterSecret.of(KEY)).hasToString("MasterSecret[hidden]");
  }

  @Test
  void storedHashesAndDerivedKeysNeverChange() {
    MasterSecret secret = MasterSecret.of(KEY);
    assertThat(Seed.of(KEY).hash()).isEqualTo(Digest.builder("hushmax seed v1").add(KEY).build());
    assertThat(secret.hash().hex())
        .isEqualTo("f62b554793253e94d0c389dcabf6c62d25d2bf16445e16466cecad356fa16a15");
    assertThat(Digest.of(secret.derive("storage")).hex())
        .isEqualTo("e89af7f64604db105f8ed1d2967a6ff7616c92bd85f13b37a0b8cc106e8b757e");
    assertThat(secret.derive("other")).isNotEqualTo(secret.derive("storage"));
  }

  @ParameterizedTest
  @CsvSource({"1.500, 1.5", "2E+1, 20", "1e-4, 0.0001", "0.1234567890000, 0.123456789"})
  void anEpsilonHasOneSpelling(String given, String canonical) {
    assertThat(Trial.epsilon(given).canonical()).isEqualTo(canonical);
    assertThat(Trial.epsilon(given)).isEqualTo(Trial.epsilon(canonical));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"0", "-1", "0.00009", "20.1", "1.0000000001", "1e999999999", "1e-999999999"})
  void anEpsilonOutOfRangeOrTooFineIsRefused(String given) {
    assertRefuses("epsilon", () -> Trial.epsilon(given));
  }

  @Test
  void parametersOutOfRangeOrInConflictAreRefusedByName() {
    Epsilon one = Trial.epsilon("1");
    Committee three = new Committee(3);
    assertRefuses("servers", () -> new Committee(4));
    assertRefuses("top", () -> Asking.ranking(one, 0, Noise.JOINT, 0, null));
    assertRefuses("top", () -> Asking.ranking(one, 101, Noise.JOINT, 0, null));
    assertRefuses("truncateBits", () -> Asking.ranking(one, 1, Noise.JOINT, -1, null));
    assertRefuses("truncateBits", () -> Asking.ranking(one, 2, Noise.JOINT, 1, null));
    assertRefuses("minCount", () -> Asking.ranking(one, 1, Noise.JOINT, 0, -1));
    assertRefuses("minCount", () -> Asking.ranking(one, 1, Noise.JOINT, 0, 1_000_000_001));
    assertRefuses("itemCount", () -> Trial.population(3, 1));
    assertRefuses("itemCount", () -> Trial.population(3, (1 << 24) + 1));
    assertRefuses("maxCount", () -> new Population(three, 2, 0, 1, Neighbours.REPLACE, 1));
    assertRefuses("sitesPerPerson", () -> new Population(three, 2, 1, 1, Neighbours.REPLACE, 0));
    assertRefuses("bits", () -> Trial.argmax(3, 2, 32));
    assertRefuses("submissions", () -> RangeCheckRun.of(Trial.CONTEXT, three, 1 << 24, 1, 1 << 20));
  }
}
