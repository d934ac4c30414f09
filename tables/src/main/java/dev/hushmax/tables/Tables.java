package dev.hushmax.tables;

import dev.hushmax.api.InputException;
import dev.hushmax.api.json.Decoding;
import dev.hushmax.client.file.ReadOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** Opens a file as a table. The content decides the format, since names and endings often lie. */
public final class Tables {
  private static final Pattern JSON = Pattern.compile("\\s*(\\[\\s*)?\\{\\s*\"");
  private static final Pattern RESOURCE_LINE = Pattern.compile("\\n\\{\\s*\"resourceType\"");
  private static final Pattern MARKUP = Pattern.compile("(?i)\\s*<(\\?xml|!doctype|html|table)");
  private static final Map<String, String> OTHER_FORMATS =
      Map.of(
          "\u00d0\u00cf\u0011\u00e0",
          "an old .xls workbook, or one locked by a password",
          "%PDF-",
          "a PDF document",
          "PAR1\u0015",
          "a Parquet file, which is read only as data, and only with the library dev.hushmax:sources",
          "##fileformat=VCF",
          "a VCF file, which is read only as data, and only with the library dev.hushmax:sources",
          "SQLite format",
          "an SQLite database",
          "BZh91AY",
          "a bzip2 archive",
          "\u00fd7zXZ",
          "an xz archive",
          "7z\u00bc\u00af",
          "a 7z archive",
          "(\u00b5/\u00fd",
          "a zstd archive",
          Content.GZIP,
          "gzipped twice");

  private Tables() {}

  /** What is done with an open table. */
  public interface Reading<T> {
    T apply(Table table) throws IOException;
  }

  /** What is done with JSON, which is no table by itself. */
  public interface JsonReading {
    void read(DecodedText text) throws IOException;
  }

  /** Reads a list once, so it may be a pipe. Every failure comes out as an InputException. */
  public static <T> T read(Path file, ReadOptions options, Reading<T> reading) {
    return Failures.explained(
        () -> {
          try (Content content = Content.of(file);
              Table table = open(content, options, Tables::refuseJson).orElseThrow()) {
            return reading.apply(table);
          }
        });
  }

  /** The table of text or a workbook, or none if the content was JSON. */
  public static Optional<Table> open(Content content, ReadOptions options, JsonReading json)
      throws IOException {
    if (content.isZip()) {
      Path file = content.file();
      return Optional.of(
          Table.of(
              file != null
                  ? Workbook.open(file, options)
                  : Workbook.open(content.stream(), options),
              options));
    }
    OTHER_FORMATS.forEach(
        (magic, what) -> {
          if (content.start().startsWith(magic)) {
            throw OtherFormat.refusal(what);
          }
        });
    DecodedText text = new DecodedText(new Decoding(content.stream(), options.encoding()));
    if (MARKUP.matcher(text.head()).lookingAt()) {
      throw OtherFormat.refusal("XML or a web page");
    }
    if (JSON.matcher(text.head()).lookingAt() || RESOURCE_LINE.matcher(text.head()).find()) {
      json.read(text);
      return Optional.empty();
    }
    return Optional.of(Table.of(DelimitedRows.open(text, options), options));
  }

  private static void refuseJson(DecodedText text) {
    throw new InputException("it is JSON. Give a list as CSV or xlsx, with a column of codes.");
  }
}
