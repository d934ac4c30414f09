package dev.hushmax.compute.internal.share;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hushmax.kit.web.Refusal;
import dev.hushmax.protocol.Digest;
import dev.hushmax.protocol.secret.MasterSecret;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert;
import org.junit.jupiter.api.Test;

class VaultTest {
  private static final Digest TERMS = Digest.builder("terms").build();
  private static final Digest ALDER = Digest.builder("alder").build();
  private static final Digest BIRCH = Digest.builder("birch").build();
  private static final byte[] PLAIN = "sixteen bytes ..".getBytes(UTF_8);

  private final Vault vault = vault(1);

  private static Vault vault(int secret) {
    byte[] bytes = new byte[32];
    bytes[0] = (byte) secret;
    return new Vault(MasterSecret.of(bytes));
  }

  private static void assertDamaged(ThrowableAssert.ThrowingCallable read) {
    assertThatThrownBy(read)
        .isInstanceOfSatisfying(
            Refusal.class, refusal -> assertThat(refusal.problem().code()).isEqualTo("damaged"));
  }

  private static byte[] flipped(byte[] bytes, int bit) {
    byte[] copy = bytes.clone();
    copy[bit / 8] ^= (byte) (1 << bit % 8);
    return copy;
  }

  @Test
  void aSealedValueOpensOnlyUnchangedInItsPlaceUnderItsSecret() {
    byte[] sealed = vault.seal(PLAIN, ALDER);
    assertThat(vault(1).open(sealed, ALDER)).isEqualTo(PLAIN);
    assertThat(vault.seal(PLAIN, ALDER)).as("a fresh nonce").isNotEqualTo(sealed);
    assertDamaged(() -> vault.open(sealed, BIRCH));
    assertDamaged(() -> vault(2).open(sealed, ALDER));
    IntStream.range(0, 8 * sealed.length)
        .forEach(bit -> assertDamaged(() -> vault.open(flipped(sealed, bit), ALDER)));
    IntStream.range(0, sealed.length)
        .forEach(length -> assertDamaged(() -> vault.open(Arrays.copyOf(sealed, length), ALDER)));
  }

  @Test
  void aSeedOpensOnlyUnderItsVersion() {
    byte[] sealed = vault.seal(PLAIN, StoredShare.seedPlace(2, ALDER));
    assertDamaged(() -> vault.open(sealed, StoredShare.seedPlace(1, ALDER)));
    assertThat(StoredShare.seedPlace(1, ALDER)).as("as stored seeds are bound").isEqualTo(ALDER);
  }

  @Test
  void aRemaindersTagHoldsOnlyForItsBytesVersionSubmissionAndBlock() {
    Digest place = StoredShare.remainderPlace(1, ALDER, 0);
    byte[] tag = vault.tag(PLAIN, place);
    vault(1).verify(tag, PLAIN, place);
    assertDamaged(() -> vault(2).verify(tag, PLAIN, place));
    assertDamaged(() -> vault.verify(null, PLAIN, place));
    assertDamaged(() -> vault.verify(new byte[0], PLAIN, place));
    assertDamaged(() -> vault.verify(tag, flipped(PLAIN, 0), place));
    assertDamaged(() -> vault.verify(tag, PLAIN, StoredShare.remainderPlace(2, ALDER, 0)));
    assertDamaged(() -> vault.verify(tag, PLAIN, StoredShare.remainderPlace(1, BIRCH, 0)));
    assertDamaged(() -> vault.verify(tag, PLAIN, StoredShare.remainderPlace(1, ALDER, 1)));
  }

  @Test
  void aSharesTagHoldsOnlyForEachOfItsFields() {
    byte[] tag = vault.tag(new StoredShare(TERMS, 1, ALDER, "alder", "all").place());
    vault.verify(tag, new StoredShare(TERMS, 1, ALDER, "alder", "all").place());
    Stream.of(
            new StoredShare(BIRCH, 1, ALDER, "alder", "all"),
            new StoredShare(TERMS, 2, ALDER, "alder", "all"),
            new StoredShare(TERMS, 1, BIRCH, "alder", "all"),
            new StoredShare(TERMS, 1, ALDER, "birch", "all"),
            new StoredShare(TERMS, 1, ALDER, "alder", "north"),
            new StoredShare(TERMS, 1, ALDER, "aldera", "ll"))
        .forEach(other -> assertDamaged(() -> vault.verify(tag, other.place())));
  }
}
