package dev.hushmax.reader.report;

import dev.hushmax.api.InputException;
import dev.hushmax.client.file.Tally.Skip;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What the hospital should know, and the one place where --always-send holds back a refusal. */
public final class Warnings {
  private static final int MOST = 50;
  private static final int ROWS_SHOWN = 3;

  private final boolean alwaysSend;

  /** Each with the table that first gave cause for it, or nothing if it is about all. */
  private final Map<String, String> sentences = new LinkedHashMap<>();

  private String table = "";
  private int rows;

  public Warnings(boolean alwaysSend) {
    this.alwaysSend = alwaysSend;
  }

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

  /** Refuses a fault that depends on the terms, unless --always-send forbids that. */
  public void refuseOrWarn(InputException refusal) {
    if (!alwaysSend) {
      throw refusal;
    }
    add("Without --always-send the file would be refused: " + refusal.getMessage());
  }

  /** The same for one row, which is then left out. */
  public Skip refuseOrLeaveOut(InputException refusal) {
    if (!alwaysSend) {
      throw refusal;
    }
    if (rows < ROWS_SHOWN) {
      rows++;
      add("Under --always-send a row was left out: " + refusal.getMessage());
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
