package dev.hushmax.sources.internal.sql;

import dev.hushmax.api.InputException;
import java.util.regex.Pattern;

/**
 * Holds a query to one SELECT statement. A second statement could end the read-only transaction,
 * and some drivers have none.
 */
final class Select {
  private static final int LONGEST = 1 << 20;

  /** Comments and quoted text, in which a semicolon ends nothing. */
  private static final Pattern QUOTED =
      Pattern.compile(
          "(?s)--[^\\r\\n]*+|/\\*.*?\\*/|(?<!\\w)[eE]'(?:[^'\\\\]++|\\\\.)*+'|'[^']*+'|\"[^\"]*+\"|(?<!\\w)\\$(\\w*+)\\$.*?\\$\\1\\$");

  private static final Pattern START = Pattern.compile("(?i)[\\s(]*+(select|with|table)\\b");

  private Select() {}

  /** The statement without a final semicolon, which some drivers refuse. */
  static String of(String sql) {
    if (sql.length() > LONGEST) {
      throw new InputException("The query is too long: the limit is 1 MiB.");
    }

    String bare = QUOTED.matcher(sql).replaceAll(quoted -> " ".repeat(quoted.group().length()));
    int end = bare.indexOf(';') < 0 ? bare.length() : bare.indexOf(';');
    if (!START.matcher(bare).lookingAt() || !bare.substring(end).matches("[;\\s]*")) {
      throw new InputException(
          "The query must be one SELECT statement, which may start with WITH.");
    }
    return sql.substring(0, end);
  }
}
