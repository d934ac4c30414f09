package dev.hushmax.tables;

import dev.hushmax.api.InputException;
import dev.hushmax.api.check.Fields;
import dev.hushmax.client.file.ReadOptions;
import dev.hushmax.client.file.UnsettledException;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds what separates a text's cells: the character that yields a header and even rows. */
final class Delimiters {
  static final Pattern SEP_LINE = Pattern.compile("(?i)\"?sep=([^\"\\r\\n])\"?([\\r\\n]|$)");
  static final String USUAL = ",;\t|^~";

  private Delimiters() {}

  /** {@code recordsFrom} is the line of a header with records under it, or the greatest long. */
  private record Trial(char delimiter, long recordsFrom, int headerScore, long evenRows) {}

  static char choose(String head, ReadOptions options) throws IOException {
    Character given = options.delimiter();
    if (given != null) {
      return given;
    }
    Matcher declared = SEP_LINE.matcher(head);
    if (declared.lookingAt()) {
      return declared.group(1).charAt(0);
    }
    List<Trial> trials = new ArrayList<>();
    for (char delimiter : USUAL.toCharArray()) {
      trials.add(trial(head, delimiter, options));
    }
    // The first header of records stands, whatever a person's cells below it hold.
    Comparator<Trial> byHeader =
        Comparator.comparingLong((Trial trial) -> -trial.recordsFrom())
            .thenComparingInt(Trial::headerScore);
    trials.sort(byHeader.thenComparingLong(Trial::evenRows).reversed());
    Trial best = trials.get(0);
    Trial next = trials.get(1);
    // Among records, a narrow lead could be one person's doing.
    boolean records = options.personColumn() != null || best.recordsFrom() < Long.MAX_VALUE;
    if (best.evenRows() > 0
        && byHeader.compare(best, next) == 0
        && next.evenRows() * (records ? 2 : 1) >= best.evenRows() + (records ? 1 : 0)) {
      throw new UnsettledException(
          "its cells could be separated by %s or by %s. Say which with --delimiter."
              .formatted(name(best.delimiter()), name(next.delimiter())),
          "--delimiter",
          null,
          List.of(String.valueOf(best.delimiter()), String.valueOf(next.delimiter())));
    }
    return best.delimiter();
  }

  static String name(char delimiter) {
    return switch (delimiter) {
      case ',' -> "commas";
      case ';' -> "semicolons";
      case '\t' -> "tabs";
      case '|' -> "pipes";
      default -> Fields.quote(String.valueOf(delimiter));
    };
  }

  private static Trial trial(String head, char delimiter, ReadOptions options) throws IOException {
    List<Row> sample = new ArrayList<>();
    try (Rows rows =
        new DelimitedRows(new StringReader(head), head, delimiter, options.quotes(), "")) {
      Row row;
      while (sample.size() < FileLimits.SAMPLE_ROWS && (row = rows.next()) != null) {
        sample.add(row);
      }
    } catch (InputException wrongDelimiterOrEndOfHead) {
      // The rows up to here are the evidence. A real fault comes up again in the real reading.
      return judge(sample, delimiter, options);
    }
    return judge(sample, delimiter, options);
  }

  private static Trial judge(List<Row> sample, char delimiter, ReadOptions options) {
    HeaderRow header = HeaderRow.find(sample, options);
    int width = header.names().size();
    long even = width < 2 ? 0 : sample.stream().filter(row -> row.width() == width).count();
    long recordsFrom =
        header.overRecords() && width > 1 ? sample.get(header.index()).number() : Long.MAX_VALUE;
    return new Trial(delimiter, recordsFrom, header.score(), even);
  }
}
