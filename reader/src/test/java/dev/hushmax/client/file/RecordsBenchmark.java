package dev.hushmax.client.file;

import dev.hushmax.api.ItemList;
import dev.hushmax.api.Period;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.UUID;

/** Times the counting of made-up records. Run as docs/performance.md says. */
public final class RecordsBenchmark {
  private static final LocalDate START = LocalDate.of(2020, 1, 1);

  private RecordsBenchmark() {}

  /**
   * Takes an item list, a number of records, a number of persons, and optionally the word "groups".
   */
  public static void main(String[] args) throws IOException {
    ItemList items = ItemFile.read(Path.of(args[0]));
    Path file = Files.createTempFile("records", ".csv");
    try {
      boolean grouped = args.length > 3;
      int[] expected =
          write(file, items, Integer.parseInt(args[1]), Integer.parseInt(args[2]), grouped);
      CountingRules rules =
          Samples.study(
              items,
              terms ->
                  terms
                      .period(new Period(START, START.plusYears(5)))
                      .attributes(grouped ? List.of(Samples.SEX, Samples.AGE) : List.of()));
      Duration cpuBefore = cpu();
      long start = System.nanoTime();
      Tally tally = HospitalFile.count(file, rules, ReadOptions.defaults());
      double seconds = (System.nanoTime() - start) / 1e9;
      double cpuSeconds = cpu().minus(cpuBefore).toMillis() / 1e3;
      if (!Arrays.equals(tally.cells(), expected)) {
        throw new IllegalStateException("The counts are wrong");
      }
      System.out.printf(
          Locale.ROOT,
          "%,d records, %,d MB, %,d persons, %,d items, heap %,d MiB: %.1f s, %.1f s of CPU%n",
          tally.rows(),
          Files.size(file) / 1_000_000,
          tally.persons().orElseThrow(),
          items.size(),
          Runtime.getRuntime().maxMemory() >> 20,
          seconds,
          cpuSeconds);
    } finally {
      Files.delete(file);
    }
  }

  /** Writes records in which no person has two rows in a run, and returns the true cells. */
  private static int[] write(Path file, ItemList items, int records, int persons, boolean grouped)
      throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    long[] pairs = new long[records];
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write("patient_id,encounter_id,date,code" + (grouped ? ",sex,age\n" : "\n"));
      for (int row = 0; row < records; row++) {
        int person = row % persons;
        int item = random.nextInt(items.size());
        pairs[row] = (long) person * items.size() + item;
        UUID id = new UUID(person * 0x9e3779b97f4a7c15L, person);
        out.write(
            id
                + ","
                + row
                + ","
                + START.plusDays(random.nextInt(1800))
                + ","
                + items.item(item).code()
                + (grouped ? (person % 2 == 0 ? ",female," : ",male,") + person % 91 : "")
                + "\n");
      }
    }
    Arrays.sort(pairs);
    int[] counts = new int[items.size() * (grouped ? 12 : 1)];
    for (int row = 0; row < records; row++) {
      int person = (int) (pairs[row] / items.size());
      int age = person % 91;
      int group = grouped ? person % 2 * 4 + (age < 18 ? 0 : age < 65 ? 1 : 2) : 0;
      counts[group * items.size() + (int) (pairs[row] % items.size())] +=
          row == 0 || pairs[row] != pairs[row - 1] ? 1 : 0;
    }
    return counts;
  }

  private static Duration cpu() {
    return ProcessHandle.current().info().totalCpuDuration().orElseThrow();
  }
}
