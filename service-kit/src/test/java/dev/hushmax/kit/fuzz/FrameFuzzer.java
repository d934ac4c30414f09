package dev.hushmax.kit.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hushmax.kit.peer.Frame;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;

/** Jazzer's target: any bytes are frames that write back the same, and then an I/O fault. */
public final class FrameFuzzer {
  private FrameFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) {
    accepted(input);
  }

  /** How many bytes were read as frames. */
  static int accepted(byte[] input) {
    InputStream in = new ByteArrayInputStream(input);
    ByteArrayOutputStream echo = new ByteArrayOutputStream();
    try {
      while (true) {
        Frame.read(in).write(echo);
      }
    } catch (IOException end) {
      assertThat(echo.toByteArray()).isEqualTo(Arrays.copyOf(input, echo.size()));
      return echo.size();
    }
  }
}
