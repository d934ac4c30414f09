package dev.hushmax.page.internal.standin;

import dev.hushmax.tables.Growth;
import java.io.InputStream;

/** The page reads no gzip. */
public final class Gunzipped extends InputStream {
  public Gunzipped(InputStream packed, String start, Growth growth) {
    throw OtherFormat.refusal("gzipped");
  }

  @Override
  public int read() {
    return -1;
  }
}
