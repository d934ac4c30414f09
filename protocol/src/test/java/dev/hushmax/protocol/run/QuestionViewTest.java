package dev.hushmax.protocol.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hushmax.protocol.Answer;
import dev.hushmax.protocol.Committee;
import dev.hushmax.protocol.Laws;
import dev.hushmax.protocol.Noise;
import dev.hushmax.protocol.Order;
import dev.hushmax.protocol.Question;
import dev.hushmax.protocol.QuestionParameters;
import dev.hushmax.protocol.Step;
import dev.hushmax.protocol.internal.bits.BitWriter;
import dev.hushmax.protocol.internal.bits.Numbers;
import dev.hushmax.protocol.internal.ranking.Leaves;
import dev.hushmax.protocol.local.LocalCommittee;
import dev.hushmax.protocol.local.Tap;
import dev.hushmax.protocol.secret.MasterSecret;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What each server sees of a question. */
class QuestionViewTest {
  /** With so many lists, every plane of every message is whole words. */
  private static final int LISTS = 64;

  private static final int ITEMS = 32;

  private static List<Integer> sizes(List<byte[]> messages) {
    return messages.stream().map(message -> message.length).toList();
  }

  private static void assertNoWordRepeats(List<byte[]> messages) {
    long[] words =
        messages.stream()
            .map(message -> ByteBuffer.wrap(message).asLongBuffer())
            .flatMapToLong(all -> IntStream.range(0, all.limit()).mapToLong(all::get))
            .toArray();
    assertThat(words.length).isGreaterThan(1000);
    assertThat(Arrays.stream(words).distinct().count()).isEqualTo(words.length);
  }

  /**
   * The cells are 0 and the noise nearly always is, so a mask that is missing or used twice makes
   * two words alike.
   */
  @ParameterizedTest
  @CsvSource({"3, JOINT", "3, SUMMED", "5, JOINT", "7, SUMMED"})
  void allThatIsSentIsUniformAndSoIsAllThatIsOpenedButTheResult(int servers, Noise noise) {
    QuestionParameters job = Asking.job(3, "20", noise, null, Order.HIGHEST, true);
    Asking asking =
        Asking.of(servers, 1000, Asking.byGroup(LISTS, ITEMS, false), job, new int[LISTS * ITEMS]);
    Trial trial = asking.trial(1);
    Answer answer = trial.ask(asking.question());

    List<byte[]> opened = new ArrayList<>(ViewTest.openings(trial));
    opened.remove(opened.size() - 1);
    for (int rank = 0; rank < job.top(); rank++) {
      int at = rank;
      int[] winners = answer.lists().stream().mapToInt(list -> list.items().get(at)).toArray();
      byte[] result = BitWriter.pack(List.of(Numbers.of(winners, 5)));
      assertThat(opened.removeIf(message -> Arrays.equals(message, result))).isTrue();
    }
    Transcript sent = trial.transcript();
    for (List<byte[]> view :
        List.of(
            opened, sent.on(Tap.Kind.MESSAGE, 1, 0), sent.on(Tap.Kind.MATERIAL, servers - 1, 0))) {
      ViewTest.assertUniform(view);
      assertNoWordRepeats(view);
    }
  }

  @ParameterizedTest
  @CsvSource({"3, 2, 65600, 34", "5, 3, 50, 5"})
  void noSizeDependsOnWhoWonOrOnWhereAListEnded(int servers, int lists, int items, int top) {
    Question question = Asking.byGroup(lists, items, false);
    QuestionParameters job = Asking.job(top, "20", Noise.SUMMED, 500, Order.HIGHEST, true);
    Set<List<List<Integer>>> sizes = new HashSet<>();
    Set<Answer> answers = new HashSet<>();
    for (int[] high : new int[][] {{0, 0}, {0, items}, {items - 3, items + 1}}) {
      int[] cells = new int[lists * items];
      Arrays.fill(cells, high[0], high[1], 1000);
      Trial trial = Asking.of(servers, 1000, question, job, cells).trial(1);
      answers.add(trial.ask(question));
      Transcript sent = trial.transcript();
      sizes.add(
          List.of(
              sizes(sent.on(Tap.Kind.MESSAGE, 0, 1)),
              sizes(sent.on(Tap.Kind.MESSAGE, 1, 0)),
              sizes(sent.on(Tap.Kind.MATERIAL, servers - 1, 0))));
    }
    assertThat(answers).hasSize(3);
    assertThat(sizes).hasSize(1);
  }

  @Test
  void aListThatHasEndedOpensNoFurtherWinnerAndNoCountButThatOfItsPersons() {
    QuestionParameters job = Asking.job(3, "1", Noise.JOINT, 500, Order.HIGHEST, true);
    int[] cells = {10, 20, 30, 900, 40, 50, 60, 1000};
    Asking asking = Asking.of(5, 1000, Asking.byGroup(1, 7, true), job, cells);
    Trial trial = asking.trial(1);
    Answer.Listing listing = trial.ask(asking.question()).lists().get(0);

    List<byte[]> opened = ViewTest.openings(trial);
    int[] counts = {listing.counts().get(0).intValue(), 0, 0, listing.persons().intValue()};
    assertThat(listing.items()).containsExactly(3);
    assertThat(opened.get(opened.size() - 1))
        .isEqualTo(BitWriter.pack(List.of(Numbers.of(counts, 32))));
    // An index is one byte here, and the last such opening is that of the third rank.
    List<Byte> shortest =
        opened.stream().filter(message -> message.length == 1).map(message -> message[0]).toList();
    assertThat(shortest).containsSubsequence((byte) 3, (byte) 7).endsWith((byte) 0);
  }

  /** The lead derives the key of the refresh, and nothing else of a follower's share here. */
  @Test
  void theSupportServerCannotPredictTheSharesThatAreRounded() {
    Asking asking =
        Asking.of(
            3,
            1000,
            Asking.byGroup(1, 2048, false),
            Asking.top(33, "20", Noise.SUMMED),
            new int[2048]);
    List<MasterSecret> secrets = LocalCommittee.secrets(new Committee(3), new SplittableRandom(1));
    int[][] shares = new int[2][];
    for (int run = 0; run < 2; run++) {
      Trial trial = Trial.of(asking.run(), asking.cells(), secrets);
      trial.perform(asking.question(), Step.block(0));
      shares[run] = Leaves.sharesAt(trial.committee(), 1)[0];
      secrets.set(0, MasterSecret.of(new byte[32]));
    }
    int[] low =
        IntStream.range(0, 2048).map(lane -> shares[0][lane] - shares[1][lane] & 15).toArray();
    assertThat(Laws.misfit(low, Laws.uniform(16))).isLessThan(Laws.SUSPICIOUS);
  }

  @Test
  void evenTheZerosOfAnEndedListAreSharedAfreshBeforeTheyAreOpened() {
    QuestionParameters job = Asking.job(2, "20", Noise.SUMMED, 500, Order.HIGHEST, true);
    Asking asking = Asking.of(3, 1000, Asking.byGroup(LISTS, 3, false), job, new int[3 * LISTS]);
    Trial trial = asking.trial(1);
    assertThat(trial.ask(asking.question()).lists()).allMatch(list -> list.items().isEmpty());

    List<byte[]> sent = trial.transcript().on(Tap.Kind.MESSAGE, 1, 0);
    assertThat(sent.subList(sent.size() - 2, sent.size()))
        .noneMatch(share -> Arrays.equals(share, new byte[share.length]));
  }
}
