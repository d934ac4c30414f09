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
   * Takes an item list, a number of records, a number of persons, and optionally the word "groups"
   * for a study by sex and age, or "joined" for the same with those in a table of persons.
   */
  public static void main(String[] args) throws IOException {
    ItemList items = ItemFile.read(Path.of(args[0]));
    Path file = Files.createTempFile("records", ".csv");
    Path people = Files.createTempFile("persons", ".csv");
    try {
      boolean grouped = args.length > 3;
      boolean joined = grouped && args[3].equals("joined");
      int persons = Integer.parseInt(args[2]);
      int[] expected = write(file, items, Integer.parseInt(args[1]), persons, grouped, joined);
      if (joined) {
        writePersons(people, persons);
      }
      CountingRules rules =
          Samples.study(
              items,
              terms ->
                  terms
                      .period(new Period(START, START.plusYears(5)))
                      .attributes(grouped ? List.of(Samples.SEX, Samples.AGE) : List.of()));
      Duration cpuBefore = cpu();
      long start = System.nanoTime();
      Tally tally =
          HospitalFile.count(
              Sources.of(joined ? List.of(file, people) : List.of(file)),
              rules,
              ReadOptions.defaults());
      double seconds = (System.nanoTime() - start) / 1e9;
      double cpuSeconds = cpu().minus(cpuBefore).toMillis() / 1e3;
      if (!Arrays.equals(tally.cells(), expected)) {
        throw new IllegalStateException("The counts are wrong");
      }
      System.out.printf(
          Locale.ROOT,
          "%,d rows, %,d MB, %,d persons, %,d items, heap %,d MiB: %.1f s, %.1f s of CPU%n",
          tally.rows(),
          Files.size(file) / 1_000_000,
          tally.persons().orElseThrow(),
          items.size(),
          Runtime.getRuntime().maxMemory() >> 20,
          seconds,
          cpuSeconds);
    } finally {
      Files.delete(file);
      Files.delete(people);
    }
  }

  private static void writePersons(Path file, int persons) throws IOException {
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write("patient_id,sex,age\n");
      for (int person = 0; person < persons; person++) {
        out.write(id(person) + sexAndAge(person) + "\n");
      }
    }
  }

  private static UUID id(int person) {
    return new UUID(person * 0x9e3779b97f4a7c15L, person);
  }

  private static String sexAndAge(int person) {
    return (person % 2 == 0 ? ",female," : ",male,") + person % 91;
  }

  /** Writes records in which no person has two rows in a run, and returns the true cells. */
  private static int[] write(
      Path file, ItemList items, int records, int persons, boolean grouped, boolean joined)
      throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    long[] pairs = new long[records];
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write("patient_id,encounter_id,date,code" + (grouped && !joined ? ",sex,age\n" : "\n"));
      for (int row = 0; row < records; row++) {
        int person = row % persons;
        int item = random.nextInt(items.size());
        pairs[row] = (long) person * items.size() + item;
        out.write(
            id(person)
                + ","
                + row
                + ","
                + START.plusDays(random.nextInt(1800))
                + ","
                + items.item(item).code()
                + (grouped && !joined ? sexAndAge(person) : "")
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
