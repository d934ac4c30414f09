package dev.hushmax.tables;

import dev.hushmax.api.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A file's characters. A byte-order mark decides the encoding, then the user, then the zero bytes
 * of UTF-16. Otherwise it is UTF-8, and a byte that cannot be is Windows-1252: the first accent may
 * come a gigabyte into the stream. No byte is ever replaced by a placeholder.
 */
public final class DecodedText extends Reader {
  private static final int HEAD = 1 << 18;
  private static final Charset WINDOWS = Charset.forName("windows-1252");
  private static final List<Charset> MARKED =
      Stream.of("UTF-32LE", "UTF-32BE", "UTF-8", "UTF-16LE", "UTF-16BE")
          .map(Charset::forName)
          .toList();

  /** Western words have no such run of accented letters; Cyrillic, Greek and CJK ones do. */
  private static final int FOREIGN_RUN = 4;

  private final InputStream in;
  private final ByteBuffer bytes = ByteBuffer.allocate(HEAD);
  private final CharBuffer chars = CharBuffer.allocate(HEAD);
  private final CharsetDecoder decoder;
  private final boolean mayFallBack;
  private final String head;
  private boolean ended;
  private boolean fellBack;
  private int run;

  DecodedText(InputStream in, @Nullable Charset given) throws IOException {
    this.in = in;
    bytes.flip();
    readBytes();
    Charset known = skipMark();
    if (known == null) {
      known = given != null ? given : unmarkedUtf16();
    }
    mayFallBack = known == null;
    decoder = (known == null ? StandardCharsets.UTF_8 : known).newDecoder();
    decode();
    head = chars.toString();
    long controls = head.chars().filter(c -> c < '\t').count();
    if (controls > 16 && controls > head.length() * 0.9) {
      throw OtherFormat.refusal("not text");
    }
  }

  /** The first characters, which {@link #read} will still deliver. */
  String head() {
    return head;
  }

  public String encoding() {
    return fellBack ? WINDOWS.name() : decoder.charset().name();
  }

  @Override
  public int read(char[] buffer, int offset, int length) throws IOException {
    while (!chars.hasRemaining()) {
      if (ended && !bytes.hasRemaining()) {
        return -1;
      }
      readBytes();
      decode();
    }
    int count = Math.min(length, chars.remaining());
    chars.get(buffer, offset, count);
    return count;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  private void readBytes() throws IOException {
    bytes.compact();
    int read = in.readNBytes(bytes.array(), bytes.position(), bytes.remaining());
    ended = read < bytes.remaining();
    bytes.position(bytes.position() + read).flip();
  }

  private void decode() {
    chars.clear();
    while (true) {
      int before = bytes.position();
      CoderResult result = decoder.decode(bytes, chars, ended);
      if (!result.isError() || !chars.hasRemaining()) {
        break;
      }
      run = bytes.position() == before ? run + 1 : 1;
      char windows = WINDOWS.decode(ByteBuffer.wrap(new byte[] {bytes.get()})).get();
      if (!mayFallBack || run >= FOREIGN_RUN || windows == '\ufffd') {
        throw new InputException(
            "it is not "
                + (mayFallBack ? "UTF-8, UTF-16 or Windows-1252" : decoder.charset().name())
                + " text throughout. Name its encoding with --encoding, or save it as UTF-8.");
      }
      fellBack = true;
      chars.put(windows);
    }
    chars.flip();
  }

  private @Nullable Charset skipMark() {
    for (Charset charset : MARKED) {
      ByteBuffer mark = charset.encode("\ufeff");
      int length = mark.remaining();
      if (bytes.remaining() >= length && bytes.slice(0, length).equals(mark)) {
        bytes.position(length);
        return charset;
      }
    }
    return null;
  }

  private @Nullable Charset unmarkedUtf16() {
    int length = Math.min(bytes.limit(), 4096);
    int[] zeros = new int[2];
    for (int i = 0; i < length; i++) {
      zeros[i % 2] += bytes.get(i) == 0 ? 1 : 0;
    }
    if (Math.abs(zeros[0] - zeros[1]) <= length / 8) {
      return null;
    }
    return zeros[1] > zeros[0] ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE;
  }
}
