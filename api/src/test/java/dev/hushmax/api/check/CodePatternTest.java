package dev.hushmax.api.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CodePatternTest {
  @ParameterizedTest
  @CsvSource({
    "E11,E11,true",
    "E11,E11.9,false",
    "E11*,E11.9,true",
    "E11*,E12,false",
    "E11.6*,E1165,true",
    "I00..I99,I99.8,true",
    "I00..I99,J00,false",
    "I00..I99,H99.9,false",
    "390..459,41,false",
    "390..459,459.9,true",
    "390..459,4000,false",
    "390..459,V45,false",
    "1..139,038,true",
    "H33..,H33..,true",
    "H33..,H33z.,false",
    "e11*,E11,false"
  })
  void aPatternTakesTheCodesThatPeopleMean(String pattern, String code, boolean taken) {
    assertThat(CodePattern.parse("among", pattern).on(CodePattern.Scale.NUMBERS).test(code))
        .isEqualTo(taken);
  }

  @ParameterizedTest
  @ValueSource(strings = {"I99..I00", "459..390", "A..B..C", "A*..B"})
  void aRangeThatIsNoneIsRefused(String pattern) {
    assertThatThrownBy(() -> CodePattern.parse("among", pattern))
        .hasMessageContaining("the lower first");
  }
}
