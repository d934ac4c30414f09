package dev.hushmax.protocol.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hushmax.protocol.Answer;
import dev.hushmax.protocol.Checkpoints;
import dev.hushmax.protocol.Committee;
import dev.hushmax.protocol.CountLayout;
import dev.hushmax.protocol.Digest;
import dev.hushmax.protocol.Epsilon;
import dev.hushmax.protocol.GroupPersons;
import dev.hushmax.protocol.Neighbours;
import dev.hushmax.protocol.Noise;
import dev.hushmax.protocol.Order;
import dev.hushmax.protocol.Phase;
import dev.hushmax.protocol.Population;
import dev.hushmax.protocol.Protocol;
import dev.hushmax.protocol.Question;
import dev.hushmax.protocol.QuestionParameters;
import dev.hushmax.protocol.QuestionShape;
import dev.hushmax.protocol.local.Tap;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * A change of a fingerprint breaks replay between releases: it needs a new {@link
 * Protocol#VERSION}.
 */
class ReplayTest {
  private static final int[] COUNTS = IntStream.range(0, 200).map(i -> i * 37 % 101).toArray();

  private static Asking asking(int servers, String kind) {
    Question question =
        switch (kind) {
          case "truncated" -> Asking.byGroup(1, 200, false);
          case "blocks" -> Asking.byGroup(2, Protocol.BLOCK + 70, true);
          case "bands" -> Asking.byGroup(4096, 16, false);
          case "table", "summed table", "capped" -> Asking.byGroup(2, 49, true, 3);
          case "table blocks" -> Asking.byGroup(2, CountLayout.BLOCK / 2 + 70, true, 3);
          default -> Asking.differences(2, 49, true);
        };
    QuestionParameters job =
        switch (kind) {
          case "truncated" -> Asking.ranking(Trial.epsilon("1"), 1, Noise.JOINT, 3, 9);
          case "counts" -> Asking.job(0, "1", Noise.JOINT, null, Order.HIGHEST, true);
          case "table", "table blocks" -> Asking.counting(0, "1", Noise.JOINT, null);
          case "summed table" -> Asking.counting(0, "1", Noise.SUMMED, GroupPersons.WITHOUT);
          case "capped" -> Asking.counting(5, "1", Noise.JOINT, GroupPersons.ONLY);
          case "bands" -> Asking.job(2, "1", Noise.SUMMED, 9, Order.HIGHEST, true);
          case "blocks" -> Asking.job(34, "1", Noise.SUMMED, null, Order.LOWEST, true);
          default -> Asking.job(34, "1", Noise.valueOf(kind), 9, Order.HIGHEST, true);
        };
    int[] cells = IntStream.range(0, question.layout().cells()).map(i -> i * 37 % 101).toArray();
    return Asking.of(servers, 1000, question, job, cells);
  }

  /** The run's digest and phases, all that was sent, and all that a follower stored. */
  private static String fingerprint(Trial trial) {
    Run run = trial.committee().run();
    Digest.Builder all = Digest.builder("known").add(run.digest()).add(trial.transcript().digest());
    Checkpoints stored = trial.committee().checkpoints(1);
    for (Phase phase : run.phases()) {
      all.add(phase.name());
      phase
          .steps()
          .forEach(
              step -> all.add(step.toString()).add(stored.summary(step)).add(stored.bulk(step)));
    }

    return all.build().hex().substring(0, 16);
  }

  @ParameterizedTest
  @CsvSource({
    "3, JOINT, 353e13fac04e9716",
    "3, SUMMED, b8d8b957a9d5a156",
    "3, truncated, e4929903573dc6d8",
    "3, counts, d0917077d3e90a3b",
    "3, blocks, 9aa6e48693f3c523",
    "3, bands, b1387c67fb52a2cf",
    "5, JOINT, 1743fbf7ec87952d",
    "5, SUMMED, 19058831fd7a45af",
    "7, JOINT, 8aafa376a691be5f",
    "7, SUMMED, 43e7f466bd9ce296",
    "3, table, 144b46afb369b612",
    "3, table blocks, e7b1beaf741d2374",
    "3, summed table, f000dc3cd6bc0ade",
    "3, capped, c16a32e57ad8fcef",
    "5, table, d5b05c709de8d34d",
    "7, summed table, 5a3d1df409b5119c"
  })
  void aQuestionSendsAndStoresExactlyTheseBytes(int servers, String kind, String known) {
    Asking asking = asking(servers, kind);
    Trial trial = asking.trial(1);
    trial.ask(asking.question());
    assertThat(fingerprint(trial)).isEqualTo(known);
  }

  @ParameterizedTest
  @CsvSource({"3, 86a84179b957f135", "5, 55ead09334851d5b", "7, 28499e4923f88e64"})
  void aRangeCheckSendsAndStoresExactlyTheseBytes(int servers, String known) {
    Trial trial =
        Trial.of(RangeCheckRun.of(Trial.CONTEXT, new Committee(servers), 50, 99, 4), COUNTS, 1);
    trial.check();
    assertThat(fingerprint(trial)).isEqualTo(known);
  }

  @ParameterizedTest
  @CsvSource({"99, 0984b5c60382132b", "127, 07230c588339758e"})
  void aRangeCheckByHashesSendsAndStoresExactlyTheseBytes(int maxCount, String known) {
    int[] counts = IntStream.range(0, 600).map(i -> i / 5).toArray();
    Trial trial =
        Trial.of(RangeCheckRun.of(Trial.CONTEXT, new Committee(3), 300, maxCount, 2), counts, 1);
    trial.check();
    assertThat(fingerprint(trial)).isEqualTo(known);
  }

  @ParameterizedTest
  @CsvSource({"3, JOINT", "3, blocks", "5, SUMMED", "3, table blocks"})
  void aQuestionAskedAgainOverItsCheckpointsSendsTheSameBytes(int servers, String kind) {
    Asking asking = asking(servers, kind);
    Trial trial = asking.trial(1);
    Answer answer = trial.ask(asking.question());
    List<byte[]> sent = trial.transcript().on(Tap.Kind.MESSAGE, 1, 0);
    byte[][] first = sent.toArray(byte[][]::new);

    assertThat(trial.ask(asking.question())).isEqualTo(answer);
    assertThat(Arrays.deepEquals(sent.subList(first.length, sent.size()).toArray(), first))
        .isTrue();
  }

  @Test
  void everyPartOfAQuestionsDescriptionChangesTheDigest() {
    Digest asked = Digest.builder("question").build();
    Population population = Trial.population(3, 9);
    QuestionShape usual = new QuestionShape(2, 9, 1, false, 1, 0, false, asked);
    QuestionParameters job = Asking.top(1, "1", Noise.JOINT);
    List<Run> runs = new ArrayList<>();
    Stream.of(
            usual,
            new QuestionShape(3, 9, 1, false, 1, 0, false, asked),
            new QuestionShape(2, 8, 1, false, 1, 0, false, asked),
            new QuestionShape(2, 9, 2, false, 1, 0, false, asked),
            new QuestionShape(2, 9, 1, true, 1, 0, false, asked),
            new QuestionShape(2, 9, 1, false, 2, 0, false, asked),
            new QuestionShape(2, 9, 1, false, 1, 1, false, asked),
            new QuestionShape(2, 9, 1, false, 1, 0, true, asked),
            new QuestionShape(2, 9, 1, false, 1, 0, false, asked, new QuestionShape.Cap(1, 1)),
            new QuestionShape(2, 9, 1, false, 1, 0, false, asked, new QuestionShape.Cap(2, 1)),
            new QuestionShape(2, 9, 1, false, 1, 0, false, asked, new QuestionShape.Cap(1, 2)),
            new QuestionShape(2, 9, 1, false, 1, 0, false, Trial.CONTEXT))
        .forEach(shape -> runs.add(QuestionRun.of(Trial.CONTEXT, population, shape, job)));
    Stream.of(
            Asking.top(2, "1", Noise.JOINT),
            Asking.top(1, "2", Noise.JOINT),
            Asking.top(1, "1", Noise.SUMMED),
            Asking.job(1, "1", Noise.JOINT, 0, Order.HIGHEST, false),
            Asking.job(1, "1", Noise.JOINT, null, Order.LOWEST, false),
            Asking.job(1, "1", Noise.JOINT, null, Order.HIGHEST, true),
            Asking.counting(1, "1", Noise.JOINT, GroupPersons.WITHOUT),
            new QuestionParameters(
                job.epsilon(), 1, Noise.JOINT, 0, null, Order.HIGHEST, true, new BigDecimal("0.5")))
        .forEach(changed -> runs.add(QuestionRun.of(Trial.CONTEXT, population, usual, changed)));
    runs.add(QuestionRun.of(asked, population, usual, job));
    assertThat(runs).extracting(Run::digest).doesNotHaveDuplicates();
  }

  @Test
  void everyArgumentChangesTheDigest() {
    Committee three = new Committee(3);
    Epsilon one = Trial.epsilon("1");
    Population usual = new Population(three, 9, 9, 9, Neighbours.REPLACE, 1);
    QuestionParameters job = Asking.ranking(one, 1, Noise.JOINT, 0, null);
    QuestionShape shape = Asking.byGroup(1, 8, false).shape();
    Digest other = Digest.builder("other").build();
    List<Run> runs = new ArrayList<>();
    Stream.of(
            usual,
            new Population(new Committee(5), 9, 9, 9, Neighbours.REPLACE, 1),
            new Population(three, 8, 9, 9, Neighbours.REPLACE, 1),
            new Population(three, 9, 8, 9, Neighbours.REPLACE, 1),
            new Population(three, 9, 9, 8, Neighbours.REPLACE, 1),
            new Population(three, 9, 9, 9, Neighbours.ADD_REMOVE, 1),
            new Population(three, 9, 9, 9, Neighbours.REPLACE, 2))
        .forEach(population -> runs.add(QuestionRun.of(Trial.CONTEXT, population, shape, job)));
    Stream.of(
            Asking.ranking(Trial.epsilon("2"), 1, Noise.JOINT, 0, null),
            Asking.ranking(one, 2, Noise.JOINT, 0, null),
            Asking.ranking(one, 1, Noise.SUMMED, 0, null),
            Asking.ranking(one, 1, Noise.JOINT, 1, null),
            Asking.ranking(one, 1, Noise.JOINT, 0, 0))
        .forEach(changed -> runs.add(QuestionRun.of(Trial.CONTEXT, usual, shape, changed)));
    runs.add(QuestionRun.of(other, usual, shape, job));
    runs.add(RangeCheckRun.of(other, three, 9, 9, 9));
    runs.add(RangeCheckRun.of(other, three, 9, 8, 9));
    runs.add(RangeCheckRun.of(other, three, 9, 9, 8));
    runs.add(ArgmaxRun.of(other, three, 9, 9));
    runs.add(ArgmaxRun.of(other, three, 9, 8));
    assertThat(runs).extracting(Run::digest).doesNotHaveDuplicates();
  }
}
