package dev.hushmax.page.internal.standin;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.charset.Charset;
import org.teavm.jso.JSBody;
import org.teavm.jso.JSObject;
import org.teavm.jso.typedarrays.Int8Array;

/** Decodes by the browser's TextDecoder, which knows every encoding but UTF-32. */
public final class InputStreamReader extends Reader {
  private final InputStream in;
  private final JSObject decoder;
  private final byte[] bytes = new byte[1 << 16];
  private String text = "";
  private int position;
  private boolean ended;

  public InputStreamReader(InputStream in, Charset charset) {
    if (charset.name().startsWith("UTF-32")) {
      throw OtherFormat.refusal("text in UTF-32");
    }
    this.in = in;
    decoder = decoder(charset.name());
  }

  /** For the XML parser, which names its encodings. */
  public InputStreamReader(InputStream in, String encoding) {
    this(in, new NamedCharset(encoding));
  }

  @Override
  public int read(char[] into, int offset, int length) throws IOException {
    while (position == text.length()) {
      if (ended) {
        return -1;
      }
      int read = in.read(bytes, 0, bytes.length);
      ended = read < 0;
      text = decode(decoder, Int8Array.fromJavaArray(bytes), Math.max(read, 0), !ended);
      position = 0;
    }
    int count = Math.min(length, text.length() - position);
    text.getChars(position, position + count, into, offset);
    position += count;
    return count;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  @JSBody(params = "name", script = "return new TextDecoder(name, {ignoreBOM: true});")
  private static native JSObject decoder(String name);

  /** A browser makes a control character of a byte that Windows leaves without a meaning. */
  @JSBody(
      params = {"decoder", "bytes", "length", "more"},
      script =
          "var text = decoder.decode(bytes.subarray(0, length), {stream: more});"
              + "return decoder.encoding.startsWith('windows-') ? text.replace(/[\\x80-\\x9f]/g, '\\ufffd') : text;")
  private static native String decode(JSObject decoder, Int8Array bytes, int length, boolean more);
}
