package dev.hushmax.page.internal.standin;

import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CharsetEncoder;

/** An encoding that TeaVM lacks. It only carries its name to {@link InputStreamReader}. */
final class NamedCharset extends Charset {
  NamedCharset(String name) {
    super(name, new String[0]);
  }

  @Override
  public boolean contains(Charset other) {
    return equals(other);
  }

  @Override
  public CharsetDecoder newDecoder() {
    throw new UnsupportedOperationException();
  }

  @Override
  public CharsetEncoder newEncoder() {
    throw new UnsupportedOperationException();
  }
}
