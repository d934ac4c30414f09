package dev.hushmax.tables;

import dev.hushmax.api.InputException;

/** The sizes past which a file is refused. */
public final class FileLimits {
  static final int MIB = 1 << 20;
  public static final int MAX_ROW_CHARS = MIB;
  public static final int MAX_COLUMNS = 16_384;
  public static final int MAX_RESOURCE_CHARS = 16 * MIB;
  public static final int MAX_JSON_DEPTH = 64;
  static final int MAX_WORKBOOK_BYTES = 256 * MIB;
  static final int MAX_HELD_BYTES = 256 * MIB;
  public static final int MAX_FILES = 1_000_000;
  static final int MAX_WORKBOOK_PARTS = 10_000;
  static final long MAX_UNPACKED_WORKBOOK_BYTES = 2048L * MIB;

  /** The rows that a spreadsheet holds, and that one of the old format did. */
  static final int SHEET_ROWS = 1 << 20;

  static final int OLD_SHEET_ROWS = 1 << 16;

  /** How many rows are searched for the header and used to tell columns apart. */
  static final int SAMPLE_ROWS = 100;

  /** Real exports shrink to between a third and a fiftieth; deflate stops at about 1,000. */
  private static final int MAX_EXPANSION = 250;

  private static final int HARMLESS_BYTES = 16 * MIB;

  private FileLimits() {}

  /** Refuses a folder or an archive with more files than an export has. */
  public static void checkFiles(int files) {
    if (files > MAX_FILES) {
      throw new InputException("it holds over a million files. Export to fewer, larger ones.");
    }
  }

  /** Refuses data that has grown far more than a real export does. */
  static void checkExpansion(long packed, long unpacked) {
    if (unpacked > HARMLESS_BYTES && unpacked / MAX_EXPANSION > packed) {
      throw new InputException(
          "it unpacks to over "
              + MAX_EXPANSION
              + " times its size, as a zip bomb does."
              + " If you trust it, unpack it or save it as CSV, and give that file.");
    }
  }
}
