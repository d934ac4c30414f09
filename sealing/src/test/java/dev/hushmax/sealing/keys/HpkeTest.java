package dev.hushmax.sealing.keys;

import static dev.hushmax.testing.Need.SHARED_DATA;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hushmax.api.json.Json;
import dev.hushmax.testing.Needs;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class HpkeTest {
  private static final HexFormat HEX = HexFormat.of();

  record Encryption(String pt, String aad, String ct) {}

  record Vector(String info, String pkRm, String skRm, String enc, List<Encryption> encryptions) {}

  @Test
  @Needs(SHARED_DATA)
  void theCipherSuiteIsThatOfTheRfcsFirstVector() {
    Path file = SHARED_DATA.path().resolve("data/hpke/rfc9180-a1.json");
    Vector vector = Json.readFile(file, Vector.class, "vector");
    Encryption first = vector.encryptions().get(0);

    Optional<byte[]> opened =
        Hpke.of(HEX.parseHex(vector.skRm()), HEX.parseHex(vector.pkRm()))
            .open(
                HEX.parseHex(vector.enc() + first.ct()),
                HEX.parseHex(vector.info()),
                HEX.parseHex(first.aad()));

    assertThat(opened.map(HEX::formatHex)).hasValue(first.pt());
  }

  @Test
  void whatIsSealedOpensOnlyUnderItsKeyAndInfo() {
    Hpke key = Hpke.generate();
    byte[] info = {1};
    byte[] none = {};
    byte[] sealed = Hpke.seal(key.publicKey(), info, none, new byte[] {7});

    assertThat(key.open(sealed, info, none).orElseThrow()).containsExactly(7);
    assertThat(key.open(sealed, new byte[] {2}, none)).isEmpty();
    assertThat(Hpke.generate().open(sealed, info, none)).isEmpty();
    assertThat(key.open(new byte[sealed.length], info, none)).as("a point of low order").isEmpty();
  }
}
