package dev.hushmax.page.internal.standin;

import java.io.IOException;
import java.io.InputStream;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.security.SecureRandom;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSBody;

/** Methods of the JDK that TeaVM's library lacks, or has with a fault. */
public final class Calls {
  /** The method has the same name there. Unless it is static, its object comes first here. */
  @Retention(RetentionPolicy.RUNTIME)
  public @interface InPlaceOf {
    Class<?> value();

    boolean isStatic() default false;
  }

  private Calls() {}

  /** TeaVM's never ends once the buffer is full. */
  @InPlaceOf(InputStream.class)
  public static int readNBytes(InputStream in, byte[] into, int offset, int length)
      throws IOException {
    int done = 0;
    for (int read = 0; done < length && read >= 0; done += Math.max(read, 0)) {
      read = in.read(into, offset + done, length - done);
    }
    return done;
  }

  /** TeaVM's may fall back on a generator that is not secure. */
  @InPlaceOf(SecureRandom.class)
  public static void nextBytes(SecureRandom random, byte[] into) {
    System.arraycopy(WebCrypto.random(into.length), 0, into, 0, into.length);
  }

  @InPlaceOf(value = Charset.class, isStatic = true)
  public static Charset forName(String name) {
    return name.matches("windows-.*|UTF-32.*") ? new NamedCharset(name) : Charset.forName(name);
  }

  /**
   * TeaVM's makes an encoder with two buffers for each call, and a person is hashed on each row.
   */
  @InPlaceOf(String.class)
  public static byte[] getBytes(String text, Charset charset) {
    byte[] ascii = new byte[text.length()];
    int all = 0;
    for (int at = 0; at < ascii.length; at++) {
      all |= text.charAt(at);
      ascii[at] = (byte) text.charAt(at);
    }
    return all < 0x80 && charset.equals(StandardCharsets.UTF_8) ? ascii : text.getBytes(charset);
  }

  /**
   * TeaVM's goes letter by letter, unlike a JVM and a browser. The readers know only the root
   * locale.
   */
  @InPlaceOf(String.class)
  public static String toLowerCase(String text, Locale root) {
    return lower(text);
  }

  @InPlaceOf(String.class)
  public static String toUpperCase(String text, Locale root) {
    return upper(text);
  }

  @JSBody(params = "text", script = "return text.toLowerCase();")
  private static native String lower(String text);

  @JSBody(params = "text", script = "return text.toUpperCase();")
  private static native String upper(String text);

  @InPlaceOf(ByteBuffer.class)
  public static ByteBuffer slice(ByteBuffer bytes, int from, int length) {
    return bytes.duplicate().limit(from + length).position(from).slice();
  }

  @InPlaceOf(value = Stream.class, isStatic = true)
  public static <T> Stream<T> ofNullable(@Nullable T value) {
    return value == null ? Stream.empty() : Stream.of(value);
  }

  @InPlaceOf(value = Integer.class, isStatic = true)
  public static int parseUnsignedInt(String digits) {
    return Integer.parseInt(digits);
  }

  @InPlaceOf(value = Character.class, isStatic = true)
  public static String toString(int codePoint) {
    return new String(Character.toChars(codePoint));
  }
}
