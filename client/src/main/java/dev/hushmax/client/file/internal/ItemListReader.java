package dev.hushmax.client.file.internal;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import dev.hushmax.api.InputException;
import dev.hushmax.api.Item;
import dev.hushmax.api.ItemList;
import dev.hushmax.client.file.ReadOptions;
import java.io.IOException;
import java.nio.file.Path;

/** Reads an item list. */
public final class ItemListReader {
  private ItemListReader() {}

  /** Reads a CSV file with the columns code and label. */
  public static ItemList read(Path file, ReadOptions options) {
    try (CsvReader<NamedCsvRecord> csv = CsvReader.builder().ofNamedCsvRecord(file)) {
      return ItemList.of(
          csv.stream()
              .map(r -> new Item(r.getField("code"), r.findField("label").orElse("")))
              .toList());
    } catch (IOException e) {
      throw new InputException("Cannot read " + file + ": " + e);
    }
  }
}
