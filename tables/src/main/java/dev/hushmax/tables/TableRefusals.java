package dev.hushmax.tables;

import dev.hushmax.api.InputException;
import dev.hushmax.api.check.Fields;
import dev.hushmax.client.file.UnsettledException;
import java.util.Collection;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** The refusals that a hospital's file and an item list share. */
public final class TableRefusals {
  private static final int SHOWN = 12;

  private TableRefusals() {}

  /** The first of some texts, for a message. */
  public static String quoted(Collection<String> texts) {
    return texts.stream().limit(SHOWN).map(Fields::quote).collect(Collectors.joining(", "))
        + (texts.size() > SHOWN ? " and more" : "");
  }

  public static InputException noHeader(Table table, String flags) {
    Row first =
        table.sample().stream()
            .filter(row -> row.width() == table.width())
            .findFirst()
            .orElseThrow();
    return new UnsettledException(
        ("no header was recognised; row %d has %s. Name the columns with %s. If there is no header, give"
                + " --header-row 0 and positions such as '#1'.")
            .formatted(
                first.number(),
                quoted(first.filled()) + table.hintIfUndecoded(first.filled()),
                flags),
        "--code-column",
        null,
        first.filled());
  }

  /** What lies above the header is dropped, so it must not be part of the table. */
  public static Optional<InputException> dataAbove(
      Table table, int codeColumn, Predicate<String> isCode) {
    return table.above().stream()
        .filter(row -> row.filled().size() >= Math.min(2, table.width()))
        .filter(row -> isCode.test(row.cell(codeColumn)))
        .findFirst()
        .map(
            row ->
                row.refuse(
                    "looks like data but lies above the header. Remove it, or give --header-row."));
  }
}
