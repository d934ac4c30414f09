package dev.hushmax.reader.internal.count;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hushmax.api.Attribute;
import dev.hushmax.api.Item;
import dev.hushmax.api.ItemList;
import dev.hushmax.api.Period;
import dev.hushmax.api.Periods;
import dev.hushmax.api.StudyRequest;
import dev.hushmax.client.file.CountingRules;
import dev.hushmax.client.file.HospitalFile;
import dev.hushmax.client.file.ReadOptions;
import dev.hushmax.client.file.Sources;
import dev.hushmax.client.file.Tally;
import dev.hushmax.protocol.CellLayout;
import dev.hushmax.reader.input.Input;
import dev.hushmax.reader.report.CapWords;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CapTest {
  private static final int ITEMS = 12;
  private static final ItemList LIST =
      ItemList.of(IntStream.range(0, ITEMS).mapToObj(item -> new Item(code(item), "")).toList());

  @TempDir Path dir;

  private static String code(int item) {
    return "K" + (10 + item);
  }

  private static StudyRequest.Builder capped(int cap) {
    return StudyRequest.builder("Study", LIST, BigDecimal.ONE).maxItemsPerPerson(cap);
  }

  private static CountingRules rules(StudyRequest.Builder study) {
    return CountingRules.of(study.build().terms(), LIST);
  }

  private static byte[] key(Random random) {
    byte[] key = new byte[32];
    random.nextBytes(key);
    return key;
  }

  private Tally count(List<List<String>> files, CountingRules rules, byte[] key)
      throws IOException {
    List<Path> paths = new ArrayList<>();
    for (List<String> rows : files) {
      paths.add(
          Files.writeString(
              dir.resolve(paths.size() + ".csv"),
              "patient_id,sex,date,code\n" + String.join("", rows)));
    }
    return FileCount.run(
        (Input) Sources.of(paths), rules, ReadOptions.defaults(), rows -> {}, () -> key);
  }

  private static String row(int person, int item, Random random) {
    return "p%d,%s,%s,%s\n"
        .formatted(
            person,
            random.nextBoolean() ? "female" : "male",
            LocalDate.of(2023, 12, 1).plusDays(random.nextInt(420)),
            code(item));
  }

  private static void scatter(List<List<String>> files, String row, Random random) {
    List<String> file = files.get(random.nextInt(files.size()));
    file.add(random.nextInt(file.size() + 1), row);
  }

  @Test
  void onePersonAddsToAtMostTheCapInAllAndInTheRestAndChangesNobodyElse() throws IOException {
    Random random = new Random(22);
    int atBothCaps = 0;
    for (int trial = 0; trial < 60; trial++) {
      int cap = 1 + random.nextInt(5);
      CountingRules rules =
          rules(
              capped(cap)
                  .attributes(
                      List.of(
                          Attribute.of("sex", List.of("female", "male")),
                          Attribute.having("first", List.of(code(0)))))
                  .cohortHas(List.of(List.of(code(1), code(2), code(ITEMS))))
                  .cohortLacks(trial % 3 == 0 ? List.of(code(3)) : null)
                  .period(new Period(LocalDate.of(2024, 1, 1), LocalDate.of(2024, 12, 31)))
                  .periods(Periods.QUARTER));
      List<List<String>> files = List.of(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
      // So many that some share a shard of the table of persons with the one who is added.
      for (int row = 0; row < (trial % 10 == 0 ? 16_000 : 200); row++) {
        files.get(row % 3).add(row(1 + row / 8, random.nextInt(ITEMS + 1), random));
      }
      byte[] key = key(random);
      int[] without = count(files, rules, key).cells();
      for (int rows = 1 + random.nextInt(30); rows > 0; rows--) {
        scatter(files, row(100_000 + trial, random.nextInt(ITEMS + 1), random), random);
      }
      int[] with = count(files, rules, key).cells();

      CellLayout layout = rules.groups().cells(ITEMS);
      int[] added = new int[2];
      for (int cell = 0; cell < with.length; cell++) {
        assertThat(with[cell] - without[cell]).isBetween(0, 1);
        if (layout.itemOf(cell) < ITEMS) {
          added[Math.min(1, layout.sliceOf(cell / layout.cellsPerGroup()))] +=
              with[cell] - without[cell];
        }
      }
      assertThat(Math.max(added[0], added[1])).isLessThanOrEqualTo(cap);
      atBothCaps += added[0] == cap && added[1] == cap ? 1 : 0;
    }
    assertThat(atBothCaps).isGreaterThan(20);
  }

  /** Each of the 10 pairs of 5 cells is expected 2,000 times, with a standard deviation of 42. */
  @Test
  void everyChoiceIsAsLikelyAsAnyOtherOverPersonsAndOverKeys() {
    Random random = new Random(5);
    Cap shared = new Cap(2, key(random));
    for (boolean overKeys : List.of(false, true)) {
      Map<Integer, Integer> pairs = new HashMap<>();
      for (int draw = 0; draw < 20_000; draw++) {
        int[] cells = {1, 2, 4, 8, 16};
        Cap cap = overKeys ? new Cap(2, key(random)) : shared;
        assertThat(cap.keep(overKeys ? 7 : draw, 0, cells, 5)).isEqualTo(2);
        pairs.merge(cells[0] | cells[1], 1, Integer::sum);
      }
      assertThat(pairs.values()).hasSize(10).allMatch(times -> Math.abs(times - 2000) < 170);
    }
  }

  @Test
  void twoReadingsAgreeOnHowMuchIsLostButNotOnWhichItems() throws IOException {
    StringBuilder text = new StringBuilder("patient_id,code\n");
    for (int person = 0; person < 300; person++) {
      for (int item = 0; item < (person < 200 ? ITEMS : 2); item++) {
        text.append("p%d,%s\n".formatted(person, code(item)));
      }
    }
    Path file = Files.writeString(dir.resolve("all.csv"), text);
    CountingRules rules =
        rules(capped(2).attributes(List.of(Attribute.having("last", List.of(code(ITEMS - 1))))));
    Tally one = HospitalFile.count(file, rules, ReadOptions.defaults());
    Tally other = HospitalFile.count(file, rules, ReadOptions.defaults());

    assertThat(one.cells()).isNotEqualTo(other.cells());
    assertThat(one.capLosses()).isEqualTo(other.capLosses());
    assertThat(Arrays.stream(one.counts()).sum()).isEqualTo(600);
    assertThat(one.cells()[rules.groups().cells(ITEMS).cappedCell()]).isEqualTo(200);
    assertThat(one.persons(0)).as("the attribute is judged before the cap").hasValue(200);
    assertThat(CapWords.of(one))
        .containsExactly(
            "At most 2 for each person loses 77.0% of the counts (2,000 of 2,600), from 200 of the persons.",
            "Other caps would lose 88.5% at 1, 69.3% at 3, 53.9% at 5, 15.4% at 10, 0.0% at 20.");
  }
}
