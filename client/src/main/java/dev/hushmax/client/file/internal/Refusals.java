package dev.hushmax.client.file.internal;

import dev.hushmax.api.InputException;
import dev.hushmax.api.internal.Fields;
import dev.hushmax.client.file.internal.table.Row;
import dev.hushmax.client.file.internal.table.Table;
import java.nio.file.Path;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** The refusals that a hospital's file and an item list share. */
final class Refusals {
  private Refusals() {}

  /** Starts a refusal with the name of the file, since a command may read several. */
  static InputException inFile(Path file, String complaint, InputException refusal) {
    return new InputException(
        Fields.printable(file.toString()) + ": " + complaint, refusal.getCause());
  }

  static InputException noHeader(Table table, String flags) {
    Row first =
        table.sample().stream()
            .filter(row -> row.width() == table.width())
            .findFirst()
            .orElseThrow();
    String cells =
        first.filled().stream().limit(12).map(Fields::quote).collect(Collectors.joining(", "));
    return new InputException(
        ("no header was recognised; row %d has %s. Name the columns with %s. If there is no header, give"
                + " --header-row 0 and positions such as '#1'.")
            .formatted(first.number(), cells, flags));
  }

  /** What lies above the header is dropped, so it must not be part of the table. */
  static void checkNoDataAbove(Table table, int codeColumn, Predicate<String> isCode) {
    for (Row row : table.above()) {
      if (isCode.test(row.cell(codeColumn)) && row.filled().size() >= Math.min(2, table.width())) {
        throw row.refuse(
            "looks like data but lies above the header. Remove it, or give --header-row.");
      }
    }
  }
}
