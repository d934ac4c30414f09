package dev.hushmax.reader.report;

import dev.hushmax.client.file.Tally.Skip;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What the hospital should know, and the home of the rule of refusals.
 *
 * <p>Whoever writes a study's terms can see that a hospital sends nothing, so <b>no refusal may be
 * aimed at one patient</b>. Reading therefore throws only what follows from the file and the
 * options alone, or from the header and the terms. The terms may switch a check on, as a period
 * does that of dates, but the check then holds every row to the same test, whatever its code, its
 * date and its values are to the study.
 *
 * <p>What a row and the terms decide together never throws. If it loses the row, it goes to {@link
 * #leaveOut}, so that <b>no row is lost in silence</b>. The one exception is in {@link
 * Omissions#checkMostRowsUsable}.
 */
public final class Warnings {
  private static final int MOST = 50;
  private static final int ROWS_SHOWN = 3;

  /** Each with the table that first gave cause for it, or nothing if it is about all. */
  private final Map<String, String> sentences = new LinkedHashMap<>();

  private String table = "";
  private int rows;

  /** Names the table that the next warnings are about; nothing for the whole submission. */
  public void about(String name) {
    table = name;
  }

  /** Those of many tables do not crowd out the verdicts on the whole. */
  public void add(String sentence) {
    if (table.isEmpty() || sentences.size() < MOST) {
      sentences.putIfAbsent(sentence, table);
    }
  }

  public void addAll(List<String> more) {
    more.forEach(this::add);
  }

  /** Reports a row that these terms cannot count; {@code complaint} continues "row 7". */
  public Skip leaveOut(long row, String complaint) {
    if (rows < ROWS_SHOWN) {
      rows++;
      add("Row " + row + " was left out: it " + complaint);
    }
    return Skip.UNREADABLE;
  }

  public List<String> sentences(boolean withTables) {
    return sentences.entrySet().stream()
        .map(
            one ->
                withTables && !one.getValue().isEmpty()
                    ? one.getValue() + ": " + one.getKey()
                    : one.getKey())
        .toList();
  }
}
