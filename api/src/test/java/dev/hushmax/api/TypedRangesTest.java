package dev.hushmax.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TypedRangesTest {
  private static List<Attribute> typed(String name, String values) {
    return List.of(Attribute.of(name, List.of(values.split(", "))));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0-17, 18-64, 65+",
        "0..17, 18..64, 65..",
        "65 and over, under 18, 18 to 64",
        "<18, 18\u201364 years, >=65",
        "\u226417, 18 - 64, >64, other"
      })
  void rangesThatLieEndToEndBecomeBands(String values) {
    assertThat(TypedRanges.attributes(typed("age", values)))
        .containsExactly(Attribute.banded("age", List.of(0, 18, 65)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "age|0-18, 18-65, 65+",
        "age|0-17, 18-64",
        "age|0, 18, 65",
        "alter|0-17, 18-64, 65+, unknown"
      })
  void otherRangesAreRefusedWithTheBandsToGive(String name, String values) {
    assertThatThrownBy(() -> TypedRanges.attributes(typed(name, values)))
        .hasMessageContaining("by where each starts: 0, 18, 65.");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "her2|0, 1+, 2+, 3+",
        "season|2019-2020, 2020-2021",
        "ward|1, 5, 12",
        "age_group|1, 2, 3",
        "sex|female, male"
      })
  void gradesSeasonsAndCodesStayValues(String name, String values) {
    assertThat(TypedRanges.attributes(typed(name, values))).isEqualTo(typed(name, values));
  }

  @Test
  void aCohortsRangesAreSpeltAsRanges() {
    assertThat(
            TypedRanges.cohort(
                Map.of(
                    "age",
                    List.of("<2", "18-64", "80+"),
                    "her2",
                    List.of("2+"),
                    "ward",
                    List.of("07")),
                null))
        .isEqualTo(
            Map.of(
                "age",
                List.of("..1", "18..64", "80.."),
                "her2",
                List.of("2+"),
                "ward",
                List.of("07")));
  }
}
