package dev.hushmax.tables;

import dev.hushmax.client.file.ReadOptions;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A list as CMS publishes them: on each line a code, spaces and a label, or in an "order file" a
 * number, the code, whether it is billable, and a short and a long label. It gets a header here.
 */
final class SpacedLines implements Rows {
  private static final Pattern ORDERED = Pattern.compile("\\d{5} (\\S{3,7}) +([01]) (.+)");
  private static final Pattern LABELLED = Pattern.compile("(\\S+) +(.+)");
  private static final Pattern PLAINLY_LABELLED =
      Pattern.compile("(?=\\S*\\d)[A-Z0-9][A-Z0-9.]{1,9} +(?=.*[A-Za-z]{2})[^ ,;|\\t][^\\t]*");
  private static final int LONG_LABEL_START = 77;
  private static final int LINES_TRIED = 20;
  private static final int CHARS_TRIED = 1 << 14;

  private final Rows lines;
  private final DecodedText text;
  private final boolean ordered;
  private boolean started;

  private SpacedLines(DecodedText text, boolean ordered) {
    this.text = text;
    this.ordered = ordered;
    lines = new DelimitedRows(text, "", '\0', ReadOptions.Quotes.LITERAL, text.encoding());
  }

  /** Null unless the text starts as such a list does. */
  static @Nullable SpacedLines of(DecodedText text) {
    String head = text.head().substring(0, Math.min(text.head().length(), CHARS_TRIED));
    List<String> first =
        Arrays.stream(head.split("[\\r\\n]+"))
            .map(Cells::strip)
            .filter(line -> !line.isEmpty())
            .limit(LINES_TRIED)
            .toList();
    if (first.size() < 2
        || !first.stream().allMatch(line -> PLAINLY_LABELLED.matcher(line).matches())) {
      return null;
    }
    return new SpacedLines(text, first.stream().allMatch(line -> ORDERED.matcher(line).matches()));
  }

  @Override
  public @Nullable Row next() throws IOException {
    if (!started) {
      started = true;
      return new Row(
          0, ordered ? new String[] {"code", "label", "billable"} : new String[] {"code", "label"});
    }
    Row row = lines.next();
    if (row == null) {
      return null;
    }
    String line = row.cell(0);
    Matcher parts = (ordered ? ORDERED : LABELLED).matcher(line);
    if (!parts.matches()) {
      throw row.refuse(
          "is not a code and its label, as the lines above are. Mend it or remove it.");
    }
    if (!ordered) {
      return new Row(row.number(), new String[] {parts.group(1), parts.group(2)});
    }
    boolean twoLabels =
        line.length() > LONG_LABEL_START && line.charAt(LONG_LABEL_START - 1) == ' ';
    String label = twoLabels ? Cells.strip(line.substring(LONG_LABEL_START)) : parts.group(3);
    return new Row(row.number(), new String[] {parts.group(1), label, parts.group(2)});
  }

  @Override
  public String encoding() {
    return text.encoding();
  }

  @Override
  public String format() {
    return text.encoding() + " text, with a code and its label on each line";
  }

  @Override
  public void close() throws IOException {
    lines.close();
  }
}
