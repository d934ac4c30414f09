package dev.hushmax.api.json;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.input.BOMInputStream;
import org.jspecify.annotations.Nullable;

/**
 * How a user's bytes become text: by their byte-order mark, else in the encoding that the user
 * names, else as UTF-8. Nothing is guessed, since a wrong guess changes letters with no sign.
 */
public final class Decoding {
  private final BOMInputStream bytes;
  private final Charset charset;

  public Decoding(InputStream in, @Nullable Charset given) throws IOException {
    bytes =
        BOMInputStream.builder()
            .setInputStream(in)
            .setByteOrderMarks(
                ByteOrderMark.UTF_32LE,
                ByteOrderMark.UTF_32BE,
                ByteOrderMark.UTF_8,
                ByteOrderMark.UTF_16LE,
                ByteOrderMark.UTF_16BE)
            .get();
    charset =
        bytes.hasBOM()
            ? Charset.forName(bytes.getBOMCharsetName())
            : Objects.requireNonNullElse(given, StandardCharsets.UTF_8);
  }

  /**
   * The text of a file that is used whole.
   *
   * @throws java.nio.charset.CharacterCodingException if any byte cannot be decoded
   */
  public static String whole(byte[] file, @Nullable Charset given) throws IOException {
    Decoding decoding = new Decoding(new ByteArrayInputStream(file), given);
    return decoding
        .charset
        .newDecoder()
        .decode(ByteBuffer.wrap(decoding.bytes.readAllBytes()))
        .toString();
  }

  /** Whether this part of a {@link #reader}'s text stands for bytes that could not be decoded. */
  public static boolean failedIn(String text) {
    return text.indexOf('\ufffd') >= 0;
  }

  public String encoding() {
    return charset.name();
  }

  /** The text of a file that is used in part. Hold each part that is used to {@link #failedIn}. */
  public Reader reader() {
    return new InputStreamReader(bytes, charset);
  }
}
