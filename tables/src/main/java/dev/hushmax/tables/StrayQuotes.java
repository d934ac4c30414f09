package dev.hushmax.tables;

import java.io.IOException;
import java.io.Reader;
import org.jspecify.annotations.Nullable;

/**
 * Quotes, for the parser, the cells of tab- or pipe-separated text whose own quotes are only
 * characters. Databases write such text with no quoting at all, so a note that starts with a quote
 * would swallow the rows below it. Spreadsheets do quote it, and their lines pass unchanged.
 */
final class StrayQuotes extends Reader {
  private enum Ending {
    CLOSED,
    /** Closed, with a delimiter inside the quotes. */
    SPANNING,
    OPEN,
    TEXT_AFTER_QUOTE
  }

  private final Reader in;
  private final char delimiter;
  private final char[] buffer = new char[1 << 14];
  private int position;
  private int limit;
  private String current = "";
  private int delivered;
  private @Nullable String ahead;
  private boolean inQuotes;

  /** The most delimiters in a line so far, which is the header's number once that is past. */
  private int widest;

  StrayQuotes(Reader in, char delimiter) {
    this.in = in;
    this.delimiter = delimiter;
  }

  @Override
  public int read(char[] target, int offset, int length) throws IOException {
    int count = 0;
    while (count < length) {
      if (delivered == current.length()) {
        String line = ahead != null ? ahead : readLine();
        ahead = null;
        if (line.isEmpty()) {
          return count == 0 ? -1 : count;
        }
        current = mend(line);
        delivered = 0;
      }
      int part = Math.min(length - count, current.length() - delivered);
      current.getChars(delivered, delivered + part, target, offset + count);
      delivered += part;
      count += part;
    }
    return count;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  private String mend(String line) throws IOException {
    int delimiters = delimiters(line);
    if (inQuotes) {
      inQuotes = scan(line, true) == Ending.OPEN;
      return line;
    }
    Ending ending = line.indexOf('"') < 0 ? Ending.CLOSED : scan(line, false);
    boolean wholeRow = delimiters > 0 && delimiters >= widest;
    if (ending == Ending.OPEN && wholeRow) {
      ahead = readLine();
      wholeRow = ahead.isEmpty() || delimiters(ahead) == delimiters;
    }
    boolean literal =
        ending == Ending.TEXT_AFTER_QUOTE
            || (ending == Ending.OPEN && wholeRow)
            || (ending == Ending.SPANNING && delimiters == widest);
    inQuotes = ending == Ending.OPEN && !literal;
    widest = literal || ending == Ending.CLOSED ? Math.max(widest, delimiters) : widest;
    return literal ? quoted(line) : line;
  }

  private Ending scan(String line, boolean startsInside) {
    boolean inside = startsInside;
    boolean atStart = !startsInside;
    boolean afterQuote = false;
    boolean spanning = false;
    for (int at = 0; at < line.length(); at++) {
      char c = line.charAt(at);
      if (inside) {
        spanning |= c == delimiter;
        inside = c != '"';
        afterQuote = !inside;
      } else if (c == delimiter) {
        atStart = true;
        afterQuote = false;
      } else if (c == '"' && (atStart || afterQuote)) {
        inside = true;
        atStart = false;
      } else if (c > ' ' && afterQuote) {
        return Ending.TEXT_AFTER_QUOTE;
      } else {
        atStart &= c == ' ';
      }
    }
    return inside ? Ending.OPEN : spanning ? Ending.SPANNING : Ending.CLOSED;
  }

  private String quoted(String line) {
    int end = line.length();
    while (line.charAt(end - 1) == '\n' || line.charAt(end - 1) == '\r') {
      end--;
    }
    StringBuilder mended = new StringBuilder();
    for (int from = 0; from <= end; ) {
      int next = line.indexOf(delimiter, from);
      int to = next < 0 ? end : next;
      String cell = line.substring(from, to);
      boolean sound = scan(cell, false) == Ending.CLOSED;
      mended.append(sound ? cell : '"' + cell.replace("\"", "\"\"") + '"');
      mended.append(next < 0 ? line.substring(end) : String.valueOf(delimiter));
      from = to + 1;
    }
    return mended.toString();
  }

  private int delimiters(String line) {
    int count = 0;
    for (int at = line.indexOf(delimiter); at >= 0; at = line.indexOf(delimiter, at + 1)) {
      count++;
    }
    return count;
  }

  /** With its line end; empty at the end of the text. The parser refuses one that is too long. */
  private String readLine() throws IOException {
    StringBuilder line = new StringBuilder();
    while (line.length() <= FileLimits.MAX_ROW_CHARS && fill()) {
      int from = position;
      while (position < limit && buffer[position] != '\n' && buffer[position] != '\r') {
        position++;
      }
      line.append(buffer, from, position - from);
      if (position < limit) {
        char end = buffer[position++];
        line.append(end);
        if (end == '\r' && fill() && buffer[position] == '\n') {
          line.append(buffer[position++]);
        }
        break;
      }
    }
    return line.toString();
  }

  private boolean fill() throws IOException {
    if (position == limit) {
      position = 0;
      limit = Math.max(0, in.read(buffer, 0, buffer.length));
    }
    return position < limit;
  }
}
