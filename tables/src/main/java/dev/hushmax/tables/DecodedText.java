package dev.hushmax.tables;

import dev.hushmax.api.InputException;
import dev.hushmax.api.json.Decoding;
import dev.hushmax.client.file.UnsettledException;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PushbackReader;
import java.util.List;

/** A file's characters, the first of which can be looked at beforehand. */
public final class DecodedText extends PushbackReader {
  private static final int HEAD = 1 << 18;

  private final String encoding;
  private final String head;

  DecodedText(Decoding decoding) throws IOException {
    // In the sealing page a BufferedReader loses its mark, so the head is pushed back instead.
    super(new BufferedReader(decoding.reader()), HEAD);
    encoding = decoding.encoding();
    char[] first = new char[HEAD];
    int length = 0;
    for (int read = 0; read >= 0 && length < HEAD; length += Math.max(read, 0)) {
      read = read(first, length, HEAD - length);
    }
    head = new String(first, 0, length);
    unread(first, 0, length);
    if (head.chars().limit(4).filter(c -> c == 0).count() > 1) {
      throw refusal("it", encoding);
    }
  }

  /** The refusal of a file, or of a place in it, that could not be decoded. */
  public static InputException refusal(String place, String encoding) {
    return new UnsettledException(
        "%s is not text in %s. Name the file's encoding with --encoding, such as windows-1252 for Western Europe or windows-1250 for Central Europe, or export it again as UTF-8."
            .formatted(place, encoding),
        "--encoding",
        null,
        List.of("windows-1252", "windows-1250"));
  }

  /** The first characters, which {@link #read} will still deliver. */
  String head() {
    return head;
  }

  public String encoding() {
    return encoding;
  }
}
