package dev.hushmax.protocol.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hushmax.protocol.Answer;
import dev.hushmax.protocol.CellLayout;
import dev.hushmax.protocol.Checkpoints;
import dev.hushmax.protocol.Committee;
import dev.hushmax.protocol.Neighbours;
import dev.hushmax.protocol.Noise;
import dev.hushmax.protocol.Order;
import dev.hushmax.protocol.ParameterException;
import dev.hushmax.protocol.Phase;
import dev.hushmax.protocol.Population;
import dev.hushmax.protocol.Question;
import dev.hushmax.protocol.QuestionParameters;
import dev.hushmax.protocol.Step;
import dev.hushmax.protocol.StepOrderException;
import dev.hushmax.protocol.local.LocalCommittee;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Whole jobs whose scores lie so far apart that noise cannot change their order. */
class QuestionRunTest {
  private static final int APART = 4000;

  /** Distinct multiples of {@link #APART} in a few cells of each group, and 0 in the rest. */
  private static int[] planted(CellLayout layout, int each, long seed) {
    Random random = new Random(seed);
    int[] cells = new int[layout.cells()];
    for (int group = 0; group < layout.groups(); group++) {
      int[] items = random.ints(0, layout.items()).distinct().limit(each).toArray();
      for (int i = 0; i < each; i++) {
        cells[layout.cell(group, items[i])] = (i + 1) * APART;
      }
      if (layout.persons()) {
        cells[layout.personsCell(group)] = (each + 1 + group % 7) * APART;
      }
    }
    return cells;
  }

  /** Ties may fall either way, so the winners' scores are compared. */
  private static void assertPlain(Asking asking, Answer answer) {
    QuestionParameters job = asking.job();
    Question question = asking.question();
    assertThat(answer.lists()).hasSize(question.lists().size());
    for (int i = 0; i < answer.lists().size(); i++) {
      int list = i;
      Answer.Listing listing = answer.lists().get(list);
      List<Long> scores = listing.items().stream().map(item -> asking.score(list, item)).toList();
      Stream<Long> all =
          IntStream.range(0, question.shape().items())
              .mapToObj(at -> asking.score(list, question.item(at)));
      Comparator<Long> order =
          job.order() == Order.LOWEST ? Comparator.naturalOrder() : Comparator.reverseOrder();
      Stream<Long> best =
          job.top() == 0
              ? all
              : all.sorted(order)
                  .limit(job.top())
                  .filter(score -> job.minCount() == null || score > job.minCount());
      assertThat(scores).isEqualTo(best.toList());
      assertThat(listing.items()).doesNotHaveDuplicates();
      assertThat(listing.counts()).hasSize(job.counts() ? scores.size() : 0);
      for (int rank = 0; rank < listing.counts().size(); rank++) {
        assertThat(Math.abs(listing.counts().get(rank) - scores.get(rank))).isLessThan(APART / 2);
      }
      if (job.counts() && question.layout().persons()) {
        assertThat(Math.abs(listing.persons() - asking.score(list, question.layout().items())))
            .isLessThan(APART / 2);
      } else {
        assertThat(listing.persons()).isNull();
      }
    }
  }

  private static Trial assertPlain(int servers, Question question, QuestionParameters job) {
    int each = Math.min(question.layout().items(), job.top() + 3);
    Asking asking =
        Asking.of(servers, 1_000_000, question, job, planted(question.layout(), each, servers));
    Trial trial = asking.trial(1);
    assertPlain(asking, trial.ask(question));
    return trial;
  }

  @ParameterizedTest
  @CsvSource({"3, JOINT", "3, SUMMED", "5, JOINT", "5, SUMMED", "7, JOINT", "7, SUMMED"})
  void everyKindOfQuestionGivesThePlainAnswer(int servers, Noise noise) {
    Question rise = Asking.differences(3, 21, true);
    for (Order order : Order.values()) {
      assertPlain(servers, rise, Asking.job(4, "20", noise, null, order, true));
    }
    assertPlain(servers, rise, Asking.job(0, "20", noise, null, Order.HIGHEST, true));
    assertPlain(servers, rise, Asking.job(6, "20", noise, 9 * APART / 2, Order.HIGHEST, true));
    assertPlain(servers, rise, Asking.job(2, "20", noise, 1_000_000_000, Order.HIGHEST, true));

    CellLayout layout = new CellLayout(200, false, 4, 1);
    BitSet among = BitSet.valueOf(new long[] {0xF0F0F0F1L << 32, 0, -1});
    List<Question.Sum> halves =
        List.of(Question.Sum.of(List.of(3, 1)), Question.Sum.of(List.of(0, 2)));
    assertPlain(servers, Question.of(layout, among, halves), Asking.top(5, "20", noise));
    assertPlain(servers, Question.plain(layout), Asking.top(1, "20", noise));
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 5})
  void listsOfOneOrTwoItemsAreRankedToo(int servers) {
    for (int items = 1; items <= 2; items++) {
      BitSet among = new BitSet();
      among.set(1, 1 + items);
      Question question =
          Question.of(new CellLayout(3, false, 2, 1), among, Asking.byGroup(2, 3, false).lists());
      for (Integer minCount : Arrays.asList(null, 3 * APART / 2)) {
        assertPlain(
            servers, question, Asking.job(items, "20", Noise.JOINT, minCount, Order.HIGHEST, true));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    // All items of a list, over four finals.
    "1, 100, 100, blocks ranks-33 ranks-65 ranks-97",
    // Two lists in the first block, and one in the second.
    "3, 30000, 34, blocks ranks-1 ranks-33",
    // The second block of each list holds only the virtual item.
    "2, 65536, 3, blocks ranks-1",
    "2, 140000, 34, blocks ranks-1 ranks-33",
    // Two bands, and a rank in each final.
    "4096, 17, 2, blocks ranks-1 ranks-2"
  })
  void listsOverSeveralBlocksAndFinalsGiveThePlainAnswer(
      int lists, int items, int top, String phases) {
    Question question = Asking.byGroup(lists, items, true);
    QuestionParameters job = Asking.job(top, "20", Noise.SUMMED, APART / 2, Order.HIGHEST, true);
    assertThat(assertPlain(3, question, job).committee().run().phases())
        .extracting(Phase::name)
        .containsExactly(phases.split(" "));
  }

  @ParameterizedTest
  @CsvSource({"3, 20, 450, 15000000", "5, 20, 450, 80000000", "3, 100, 1700, 15000000"})
  void theTopOfAllDiagnosesTakesFewRoundsAndBytes(int servers, int top, int rounds, long bytes) {
    Question question = Asking.byGroup(1, 72_621, false);
    Population population =
        new Population(new Committee(servers), 72_621, 1_000_000, 3, Neighbours.REPLACE, 1);
    Trial trial =
        new Asking(population, question, Asking.top(top, "2", Noise.JOINT), new int[72_621])
            .trial(1);
    int longestPath = 0;
    for (Phase phase : trial.committee().run().phases()) {
      longestPath +=
          phase.steps().stream()
              .mapToInt(step -> trial.perform(question, step))
              .max()
              .orElseThrow();
    }
    assertThat(longestPath).isLessThanOrEqualTo(rounds);
    assertThat(trial.transcript().bytes()).isLessThanOrEqualTo(bytes);
  }

  @Test
  void aFinalIsRefusedBeforeItsBlocksOrTheFinalAboveAndSendsNothing() {
    Question question = Asking.byGroup(2, 33_000, false);
    Trial trial =
        Asking.of(3, 1, question, Asking.top(33, "20", Noise.SUMMED), new int[66_000]).trial(1);
    trial.perform(question, Step.block(0));
    long sent = trial.transcript().bytes();
    assertThatThrownBy(() -> trial.perform(question, Step.finalOf(1)))
        .isInstanceOf(StepOrderException.class)
        .hasMessageContaining("block 1");
    assertThat(trial.transcript().bytes()).isEqualTo(sent);

    trial.perform(question, Step.block(1));
    Party lead = trial.committee().party(0);
    Checkpoints stored = trial.committee().checkpoints(0);
    assertThatThrownBy(() -> lead.requireReady(Step.finalOf(33), stored))
        .isInstanceOf(StepOrderException.class);
    trial.perform(question, Step.finalOf(1));
    lead.requireReady(Step.finalOf(33), stored);
    assertThatThrownBy(() -> ((QuestionRun) trial.committee().run()).answer(stored, question))
        .isInstanceOf(StepOrderException.class);
  }

  @Test
  void stepsAndSharesThatAreNotTheRunsAreRefusedBeforeAnythingIsSent() {
    Question question = Asking.byGroup(2, 4, false);
    Trial trial = Asking.of(3, 1, question, Asking.top(2, "1", Noise.JOINT), new int[8]).trial(1);
    for (Step step :
        List.of(
            Step.block(1),
            Step.block(-1),
            Step.finalOf(1),
            Step.finalOf(2),
            Step.slice(0),
            new Step(Step.Kind.BLOCK, 0, 2))) {
      assertThatThrownBy(() -> trial.perform(question, step))
          .isInstanceOf(ParameterException.class);
      assertThatThrownBy(() -> trial.committee().party(2).materialFor(0, step))
          .isInstanceOf(ParameterException.class);
    }
    Question swapped =
        Asking.all(question.layout(), List.of(question.lists().get(1), question.lists().get(0)));
    assertThatThrownBy(() -> trial.ask(swapped)).hasMessageContaining("run's question");
    assertThatThrownBy(() -> trial.perform(Step.block(0))).hasMessageContaining("run's question");
    assertThat(trial.transcript().bytes()).isZero();
  }

  @Test
  void twentyListsTakeOneStepAndHardlyMoreRoundsThanOne() {
    QuestionParameters job = Asking.top(10, "20", Noise.JOINT);
    LocalCommittee one = assertPlain(3, Asking.byGroup(1, 1024, false), job).committee();
    LocalCommittee twenty = assertPlain(3, Asking.byGroup(20, 1024, false), job).committee();

    assertThat(twenty.rounds()).isLessThanOrEqualTo(one.rounds() + 1);
    assertThat(twenty.run().phases())
        .containsExactly(new Phase(Phase.BLOCKS, List.of(Step.block(0))));
  }
}
