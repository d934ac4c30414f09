package dev.hushmax.cli;

import dev.hushmax.api.check.Fields;
import dev.hushmax.wording.Line;
import dev.hushmax.wording.Phrases;
import java.io.PrintWriter;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;

/** Lines for a person. Whatever they quote, none can move the cursor or forge another line. */
public record Text(PrintWriter out) {
  private static final int WIDTH = 100;
  private static final String FIELD = "%-11s %s";
  private static final int INDENT = 12;

  public static String number(long value) {
    return Phrases.number(value);
  }

  /** Such as "1 item" or "2,000 items". */
  public static String count(long value, String noun) {
    return Phrases.count(value, noun);
  }

  public static String time(Instant instant) {
    return instant.truncatedTo(ChronoUnit.SECONDS).toString();
  }

  public Text line(String line) {
    out.println(Fields.printable(line).stripTrailing());
    return this;
  }

  public Text paragraph(String text) {
    wrap(text, WIDTH).forEach(this::line);
    return this;
  }

  /** A value beside its heading. Further lines are indented, so they cannot pass for headings. */
  public Text field(String heading, Object value) {
    String shown = heading;
    for (String line : wrap(value.toString(), WIDTH - INDENT)) {
      line(FIELD.formatted(shown, line));
      shown = "";
    }
    return this;
  }

  public Text fields(List<Line> lines) {
    lines.forEach(line -> field(line.label(), line.sentence()));
    return this;
  }

  public Text table(List<String> headings, List<List<?>> rows) {
    if (rows.isEmpty()) {
      return line("None.");
    }
    List<List<?>> all = new ArrayList<>(List.of(headings));
    all.addAll(rows);
    StringBuilder layout = new StringBuilder();
    for (int column = 0; column < headings.size() - 1; column++) {
      int widest = 1;
      for (List<?> row : all) {
        widest = Math.max(widest, String.valueOf(row.get(column)).length());
      }
      layout.append("%-").append(widest).append("s  ");
    }
    all.forEach(row -> line((layout + "%s").formatted(row.toArray())));
    return this;
  }

  private static List<String> wrap(String text, int width) {
    List<String> lines = new ArrayList<>();
    for (String paragraph : text.split("\\R")) {
      StringBuilder line = new StringBuilder();
      for (String word : paragraph.split("[ \\t]+")) {
        if (!line.isEmpty() && line.length() + 1 + word.length() > width) {
          lines.add(line.toString());
          line.setLength(0);
        }
        line.append(line.isEmpty() ? "" : " ").append(word);
      }
      lines.add(line.toString());
    }
    return lines;
  }
}
