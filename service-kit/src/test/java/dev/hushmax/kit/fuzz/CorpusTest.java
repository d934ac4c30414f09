package dev.hushmax.kit.fuzz;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Replays the inputs that Jazzer found to reach new code, and every prefix of each. The input named
 * {@code whole} is well formed, so a parser cannot pass by refusing everything.
 */
class CorpusTest {
  private interface Target {
    /** How many bytes the parser accepted. */
    int accepted(byte[] input) throws IOException;
  }

  private static void replay(String corpus, Target target) throws IOException {
    Path folder = Path.of("src/test/resources/corpus", corpus);
    byte[] whole = Files.readAllBytes(folder.resolve("whole"));
    assertThat(target.accepted(whole)).isEqualTo(whole.length);
    byte[] cut = Arrays.copyOf(whole, whole.length - 1);
    assertThat(target.accepted(cut)).as("what is cut short").isLessThan(cut.length);
    try (Stream<Path> files = Files.list(folder)) {
      List<Path> inputs = files.toList();
      for (Path file : inputs) {
        byte[] input = Files.readAllBytes(file);
        for (int length = 0; length <= input.length; length++) {
          byte[] prefix = Arrays.copyOf(input, length);
          assertThatCode(() -> target.accepted(prefix))
              .as("%d bytes of %s", length, file)
              .doesNotThrowAnyException();
        }
      }
    }
  }

  @Test
  void theEnvelopeParserReadsOrRefusesInWords() throws IOException {
    replay("Envelope", EnvelopeFuzzer::accepted);
  }

  @Test
  void theFrameParserReadsOrReportsABrokenLink() throws IOException {
    replay("Frame", FrameFuzzer::accepted);
  }
}
