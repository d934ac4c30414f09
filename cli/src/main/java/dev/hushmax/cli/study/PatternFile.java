package dev.hushmax.cli.study;

import dev.hushmax.api.InputException;
import dev.hushmax.api.Item;
import dev.hushmax.api.Limits;
import dev.hushmax.api.json.AtomicFiles;
import dev.hushmax.api.json.Decoding;
import dev.hushmax.client.file.ItemFile;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The file of {@code --among-file}: one code, prefix or range on each line, or an item list. */
final class PatternFile {
  private static final Pattern TABLE_HEADER =
      Pattern.compile("(?i)\"?code\"? *[,;\t|].*|.*[,;\t|] *\"?code\"? *([,;\t|].*)?");

  private PatternFile() {}

  static List<String> read(Path file) {
    List<String> lines =
        lines(file)
            .map(String::strip)
            .filter(line -> !line.isEmpty() && !line.startsWith("#"))
            .limit(Limits.MAX_PATTERNS + 2)
            .toList();
    String first = lines.isEmpty() ? "" : lines.get(0);
    boolean workbook = first.startsWith("PK\3\4");
    if (workbook
        || first.length() < Limits.MAX_DESCRIPTION_LENGTH
            && TABLE_HEADER.matcher(first).matches()) {
      return codesOfList(file);
    }
    List<String> patterns =
        lines.stream()
            .map(line -> line.replaceFirst("^\"(.*)\"$", "$1"))
            .skip(first.matches("(?i)\"?code\"?") ? 1 : 0)
            .toList();
    if (patterns.isEmpty()) {
      throw new InputException(
          file + " names no code. Give one code, prefix or range on each line.");
    }
    if (patterns.stream().anyMatch(Decoding::failedIn)) {
      throw new InputException(file + " has a code that cannot be decoded. Save it as UTF-8.");
    }
    return patterns;
  }

  /** A question has none of the flags that settle a list, so their advice is replaced. */
  private static List<String> codesOfList(Path file) {
    try {
      return ItemFile.read(file).listed().stream().map(Item::code).toList();
    } catch (InputException e) {
      String cause = String.valueOf(e.getMessage()).replaceAll(" [A-Z][^.]*--items-.*", "");
      throw new InputException(cause + " A file with just one code on each line will do.", e);
    }
  }

  private static Stream<String> lines(Path file) {
    try {
      InputStream in = new ByteArrayInputStream(AtomicFiles.read(file, "file of codes"));
      return new BufferedReader(new Decoding(in, null).reader()).lines();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
