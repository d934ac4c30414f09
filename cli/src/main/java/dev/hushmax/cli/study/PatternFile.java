package dev.hushmax.cli.study;

import dev.hushmax.api.InputException;
import dev.hushmax.api.Item;
import dev.hushmax.api.Limits;
import dev.hushmax.api.json.AtomicFiles;
import dev.hushmax.client.file.ItemFile;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** The file of {@code --among-file}: one code, prefix or range on each line, or an item list. */
final class PatternFile {
  private static final Pattern TABLE_HEADER =
      Pattern.compile("(?i)\"?code\"? *[,;\t|].*|.*[,;\t|] *\"?code\"? *([,;\t|].*)?");

  private PatternFile() {}

  static List<String> read(Path file) {
    List<String> lines =
        decode(AtomicFiles.read(file, "file of codes"))
            .lines()
            .map(String::strip)
            .filter(line -> !line.isEmpty() && !line.startsWith("#"))
            .limit(Limits.MAX_PATTERNS + 2)
            .toList();
    String first = lines.isEmpty() ? "" : lines.get(0);
    boolean workbook = first.startsWith("PK\3\4");
    if (workbook
        || first.length() < Limits.MAX_DESCRIPTION_LENGTH
            && TABLE_HEADER.matcher(first).matches()) {
      return ItemFile.read(file).listed().stream().map(Item::code).toList();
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
    return patterns;
  }

  /** PowerShell writes UTF-16, and Notepad may put a mark before UTF-8. */
  private static String decode(byte[] bytes) {
    int mark = bytes.length < 2 ? 0 : ByteBuffer.wrap(bytes).getChar();
    boolean wide = mark == 0xFEFF || mark == 0xFFFE;
    String text = new String(bytes, wide ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8);
    return text.startsWith("\uFEFF") ? text.substring(1) : text;
  }
}
