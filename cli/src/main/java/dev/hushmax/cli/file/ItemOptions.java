package dev.hushmax.cli.file;

import dev.hushmax.api.InputException;
import dev.hushmax.api.ItemList;
import dev.hushmax.client.file.ItemFile;
import dev.hushmax.client.file.ReadOptions;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that give a study's items. A mixin. */
public final class ItemOptions {
  @Option(
      names = "--items",
      paramLabel = "FILE",
      description = "The public list of items: a code column and, if wanted, a label column.")
  private @Nullable Path file;

  @Option(
      names = "--item-count",
      paramLabel = "D",
      description = "In place of a list: D items, whose codes are 0 to D-1.")
  private @Nullable Integer count;

  @Option(
      names = "--items-code-column",
      paramLabel = "COLUMN",
      description = "The list's column of codes.")
  private @Nullable String codeColumn;

  @Option(
      names = "--items-label-column",
      paramLabel = "COLUMN",
      description = "The list's column of labels.")
  private @Nullable String labelColumn;

  @Option(
      names = "--items-codes-column",
      paramLabel = "COLUMN",
      description = "The list's column with each item's set of codes. Default: one named codes.")
  private @Nullable String codesColumn;

  @Option(
      names = "--items-quotes",
      paramLabel = "enclosing|literal",
      description = "What a double quote is in the list.")
  private @Nullable String quotes;

  @Option(
      names = "--items-where",
      paramLabel = "COLUMN=VALUE",
      description = "Keep only such rows of the list.")
  private List<String> where = new ArrayList<>();

  @Option(
      names = "--items-sheet",
      paramLabel = "SHEET",
      description = "The list's sheet in a workbook.")
  private @Nullable String sheet;

  @Option(
      names = "--items-header-row",
      paramLabel = "N",
      description = "The list's row of headers; 0 if there is none.")
  private @Nullable Integer headerRow;

  @Option(
      names = "--items-delimiter",
      paramLabel = "CHAR",
      description = "What separates the list's cells.")
  private @Nullable String delimiter;

  @Option(names = "--items-encoding", paramLabel = "NAME", description = "The list's encoding.")
  private @Nullable String encoding;

  @Option(
      names = "--items-are-public",
      description = "Vouch that the list was not made from patients' data, though it looks so.")
  private boolean arePublic;

  /** Whether {@code --items} or {@code --item-count} was given. */
  public boolean given() {
    return file != null || count != null;
  }

  /** The items. Refuses both flags together, and neither. */
  public ItemList read() {
    if (file != null && count != null) {
      throw new InputException("Both --items and --item-count are given. Give only one.");
    }
    if (count != null) {
      return ItemList.numbered(count);
    }
    if (file == null) {
      throw new InputException("No items are given. Give --items FILE or --item-count D.");
    }
    ReadOptions.Builder options =
        ReadOptions.builder()
            .labelColumn(labelColumn)
            .codesColumn(codesColumn)
            .quotes(FlagValues.choice("--items-quotes", quotes, ReadOptions.Quotes.values()))
            .itemsArePublic(arePublic)
            .sheet(sheet)
            .headerRow(headerRow)
            .delimiter(FlagValues.delimiter("--items-delimiter", delimiter))
            .encoding(FlagValues.encoding("--items-encoding", encoding));
    if (codeColumn != null) {
      options.codeColumn(codeColumn);
    }
    where.forEach(filter -> FlagValues.addFilter("--items-where", filter, options));
    return ItemFile.read(file, options.build());
  }
}
