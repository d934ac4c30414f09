package dev.hushmax.kit.internal.fuzz;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Replays the inputs that Jazzer found to reach new code, and every prefix of each. */
class CorpusTest {
  private interface Target {
    void accept(byte[] input) throws IOException;
  }

  private static void replay(String corpus, Target target) throws IOException {
    try (Stream<Path> files = Files.list(Path.of("src/test/resources/corpus", corpus))) {
      List<Path> inputs = files.toList();
      assertThat(inputs).isNotEmpty();
      for (Path file : inputs) {
        byte[] input = Files.readAllBytes(file);
        for (int length = 0; length <= input.length; length++) {
          byte[] prefix = Arrays.copyOf(input, length);
          assertThatCode(() -> target.accept(prefix))
              .as("%d bytes of %s", length, file)
              .doesNotThrowAnyException();
        }
      }
    }
  }

  @Test
  void theEnvelopeParserReadsOrRefusesInWords() throws IOException {
    replay("Envelope", EnvelopeFuzzer::fuzzerTestOneInput);
  }

  @Test
  void theFrameParserReadsOrReportsABrokenLink() throws IOException {
    replay("Frame", FrameFuzzer::fuzzerTestOneInput);
  }
}
