package dev.hushmax.client.file;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Units of age and further codes are noticed under the headers that exports give them. */
class UnusualHeadersTest extends Samples {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      age,Age Qualifier | 70,Days   | 0..17
      age,UOM           | 70,Months | 0..17
      age,age_group     | 70,65+    | 65..
      age,state         | 70,MO     | 65..
      age_at_dx_mo      | 70        | 0..17
      patient_age_month | 70        | 0..17
      ADMAGEMONTHS      | 70        | 0..17
      age_admission_day | 70        | 65..
      age               | 70 y.o.   | 65..
      age               | 20 m.o.   | 0..17
      age               | 1y 2m 3d  | 0..17
      """)
  void anAgeIsReadInItsUnit(String header, String cells, String band) {
    Tally tally =
        count(
            "patient,code," + header + "\na,E11," + cells + "\n",
            study(terms -> terms.attributes(List.of(AGE))),
            with().column("age", header.split(",", -1)[0]));
    assertThat(byCell(tally)).containsOnlyKeys(band + " E11");
  }

  @ParameterizedTest
  @ValueSource(strings = {"K21/no dx/no dx/no dx/K22", "K21/0/0/0/K22", "Reflux (K21)"})
  void aSecondColumnOfDiagnosesIsRefusedHoweverItIsPaddedOrLabelled(String cells) {
    String text = "patient,code,secondary_dx_given\na,E11," + cells.replace("/", "\na,E11,");
    assertRefused(() -> count(text), "secondary_dx_given", "--code-column");
  }

  @Test
  void aColumnOfTheCodesOwnBlocksOrLabelsIsNoSecondColumnOfCodes() {
    assertThat(count("patient,code,icd_block,diagnosis\na,E11,E10-E14,Diabetes (E11)\n").counts())
        .containsExactly(1, 0, 0);
  }
}
