package dev.hushmax.protocol;

import dev.hushmax.protocol.internal.local.LocalCommittee;
import java.math.BigDecimal;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;

/** A finished run on a local committee, with everything that its servers sent. */
record Trial(LocalCommittee committee, List<Shares> shares, Transcript transcript) {
  static final Digest CONTEXT = Digest.builder("test").build();

  /** Shares the values and seats the servers, with all randomness from the seed. */
  static Trial of(Run run, int[] values, long seed) {
    return of(run, values, LocalCommittee.secrets(run.committee(), new SplittableRandom(seed)));
  }

  static Trial of(Run run, int[] values, List<MasterSecret> secrets) {
    Transcript transcript = new Transcript();
    List<Shares> shares = LocalCommittee.share(run.committee(), values, new SplittableRandom(7));
    return new Trial(new LocalCommittee(run, secrets, transcript), shares, transcript);
  }

  static Population population(int servers, int items) {
    return new Population(new Committee(servers), items, 1000, 1, Neighbours.REPLACE, 1);
  }

  static Epsilon epsilon(String value) {
    return Epsilon.of(new BigDecimal(value));
  }

  static SelectionRun selection(int servers, int items, JobParameters job) {
    return SelectionRun.of(CONTEXT, population(servers, items), job);
  }

  static ArgmaxRun argmax(int servers, int items, int bits) {
    return ArgmaxRun.of(Protocol.VERSION, CONTEXT, new Committee(servers), items, bits);
  }

  List<Integer> select() {
    return committee.select(shares);
  }

  Answer ask(Question question) {
    return committee.ask(question, shares);
  }

  /** Performs one step of a question, and returns its rounds. */
  int perform(Question question, Step step) {
    int before = committee.rounds();
    committee.perform(List.of(step), shares.stream().map(question::scores).toList());
    return committee.rounds() - before;
  }

  BitSet check() {
    return committee.check(shares);
  }

  void perform(Step... steps) {
    committee.perform(List.of(steps), shares);
  }
}
