package dev.hushmax.client.file.internal;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import dev.hushmax.api.InputException;
import dev.hushmax.api.Match;
import dev.hushmax.client.file.CountingRules;
import dev.hushmax.client.file.ReadOptions;
import dev.hushmax.client.file.Tally;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.LongConsumer;
import java.util.stream.Stream;

/** Counts a clean CSV file. */
public final class FileCount {
  private FileCount() {}

  /** Counts by exact codes, with no period. */
  public static Tally run(
      Path file, CountingRules rules, ReadOptions options, LongConsumer progress) {
    if (rules.match() != Match.EXACT || rules.period() != null || !options.where().isEmpty()) {
      throw new InputException("Only exact codes, with no period or filter, can be counted.");
    }
    Map<String, Integer> indexes = new HashMap<>();
    int[] counts = new int[rules.items().size()];
    for (int i = 0; i < counts.length; i++) {
      indexes.put(rules.items().item(i).code(), i);
    }
    try (CsvReader<NamedCsvRecord> csv = CsvReader.builder().ofNamedCsvRecord(file)) {
      List<NamedCsvRecord> rows = csv.stream().toList();
      List<String> header = rows.get(0).getHeader();
      String code = find(header, "code|item|icd10|icd_code");
      String other = find(header, "count|patients|patient|patient_id|subject_id");
      boolean records = !other.matches("(?i)count|patients");
      Set<String> persons = new HashSet<>();
      Set<String> pairs = new HashSet<>();
      for (NamedCsvRecord row : rows) {
        Integer item = indexes.get(row.getField(code));
        if (item == null) {
          throw new InputException(row.getField(code) + " is not on the list.");
        }
        String value = row.getField(other);
        persons.add(value);
        int more = records ? (pairs.add(item + " " + value) ? 1 : 0) : Integer.parseInt(value);
        counts[item] = Math.min(rules.maxCount(), counts[item] + more);
      }
      OptionalLong seen = records ? OptionalLong.of(persons.size()) : OptionalLong.empty();
      Tally.Columns columns =
          new Tally.Columns(List.of(code), records ? other : null, records ? null : other, null);
      return new Counted(
          rules.items(),
          counts,
          "text",
          columns,
          rows.size(),
          seen,
          seen,
          Map.of(),
          Map.of(),
          Map.of(),
          List.of());
    } catch (IOException e) {
      throw new InputException("Cannot read " + file + ": " + e);
    }
  }

  private static String find(List<String> header, String names) {
    Stream<String> found = header.stream().filter(name -> name.matches("(?i)" + names));
    return found.findFirst().orElseThrow(() -> new InputException("No column named " + names));
  }
}
