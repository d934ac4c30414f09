package dev.hushmax.client.file;

import dev.hushmax.reader.input.Input;
import dev.hushmax.reader.internal.count.FileCount;
import dev.hushmax.reader.internal.count.Template;
import java.nio.file.Path;
import java.util.List;
import java.util.function.LongConsumer;

/** Counts persons per item in a hospital's export. Nothing leaves this machine. */
public final class HospitalFile {
  private HospitalFile() {}

  /**
   * Reads counts or records from delimited text, an xlsx workbook or FHIR JSON, gzipped or not, or
   * from a folder or a zip of them. With {@code dev.hushmax:sources} it reads Parquet and VCF too.
   * The content decides which; the file's name does not matter.
   *
   * @throws dev.hushmax.api.InputException if the file is unreadable, wrong or ambiguous, or holds
   *     counts that need {@link ReadOptions.Builder#countsArePersons}
   */
  public static Tally count(Path file, CountingRules rules, ReadOptions options) {
    return count(file, rules, options, rows -> {});
  }

  /**
   * Counts as {@link #count(Path, CountingRules, ReadOptions)} does, and tells {@code progress} the
   * number of rows read after every 100,000.
   */
  public static Tally count(
      Path file, CountingRules rules, ReadOptions options, LongConsumer progress) {
    return count(Sources.of(List.of(file)), rules, options, progress);
  }

  /** Counts all the tables of a source as one submission, in which a person counts once. */
  public static Tally count(Source source, CountingRules rules, ReadOptions options) {
    return count(source, rules, options, rows -> {});
  }

  /** The same, and tells {@code progress} the number of rows read after every 100,000. */
  public static Tally count(
      Source source, CountingRules rules, ReadOptions options, LongConsumer progress) {
    return FileCount.run((Input) source, rules, options, progress);
  }

  /**
   * Writes the empty counts file of a study: CSV with a row for each cell, and a column for each
   * attribute and the slice. No cell is a formula to a spreadsheet. Does not close {@code out}.
   *
   * @throws java.io.UncheckedIOException if {@code out} fails
   */
  public static void writeTemplate(CountingRules rules, Appendable out) {
    Template.write(rules.items(), rules.groups(), out);
  }
}
