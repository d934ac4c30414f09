package dev.hushmax.client.file.internal.table;

import dev.hushmax.api.InputException;
import dev.hushmax.api.internal.Fields;
import dev.hushmax.client.file.ReadOptions;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds what separates a text's cells: the character that yields a header and even rows. */
final class Delimiters {
  static final Pattern SEP_LINE = Pattern.compile("(?i)\"?sep=([^\"\\r\\n])\"?(\\R|$)");
  static final String USUAL = ",;\t|^~";

  private Delimiters() {}

  private record Trial(char delimiter, int headerScore, long evenRows) {}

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
    Comparator<Trial> fit =
        Comparator.comparingInt(Trial::headerScore).thenComparingLong(Trial::evenRows);
    trials.sort(fit.reversed());
    Trial best = trials.get(0);
    if (best.evenRows() > 0 && fit.compare(best, trials.get(1)) == 0) {
      throw new InputException(
          "its cells could be separated by %s or by %s. Say which with --delimiter."
              .formatted(name(best.delimiter()), name(trials.get(1).delimiter())));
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
    try (Rows rows = new DelimitedRows(new StringReader(head), head, delimiter, () -> "")) {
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
    Header header = Header.find(sample, options);
    int width = header.names().size();
    long even = width < 2 ? 0 : sample.stream().filter(row -> row.width() == width).count();
    return new Trial(delimiter, header.score(), even);
  }
}
