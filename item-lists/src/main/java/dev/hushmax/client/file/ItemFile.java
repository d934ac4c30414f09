package dev.hushmax.client.file;

import dev.hushmax.api.ItemList;
import dev.hushmax.lists.ItemListReader;
import java.nio.file.Path;

/** Reads a study's item list. */
public final class ItemFile {
  private ItemFile() {}

  /**
   * Reads a column of codes and, if it has them, columns of labels and of each item's set of codes,
   * in the file's order.
   *
   * @throws dev.hushmax.api.InputException if the file is unreadable, wrong or ambiguous
   */
  public static ItemList read(Path file) {
    return read(file, ReadOptions.defaults());
  }

  /** Reads as {@link #read(Path)} does. Options about persons, counts and dates have no effect. */
  public static ItemList read(Path file, ReadOptions options) {
    return ItemListReader.read(file, options);
  }
}
