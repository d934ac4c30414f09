package dev.hushmax.protocol.local;

import dev.hushmax.protocol.Answer;
import dev.hushmax.protocol.Channel;
import dev.hushmax.protocol.Checkpoints;
import dev.hushmax.protocol.Committee;
import dev.hushmax.protocol.Outcome;
import dev.hushmax.protocol.Peers;
import dev.hushmax.protocol.Question;
import dev.hushmax.protocol.Shares;
import dev.hushmax.protocol.Step;
import dev.hushmax.protocol.run.Party;
import dev.hushmax.protocol.run.QuestionRun;
import dev.hushmax.protocol.run.Run;
import dev.hushmax.protocol.secret.MasterSecret;
import dev.hushmax.protocol.secret.Seed;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.random.RandomGenerator;

/** Every server of one run, each a real {@link Party} with its own secret and checkpoints. */
public final class LocalCommittee {
  private final Run run;
  private final Tap tap;
  private final List<Party> parties = new ArrayList<>();
  private final List<MemoryCheckpoints> checkpoints = new ArrayList<>();
  private int rounds;

  /** Takes one secret for each server. */
  public LocalCommittee(Run run, List<MasterSecret> secrets, Tap tap) {
    this.run = run;
    this.tap = tap;
    for (int self = 0; self < run.committee().servers(); self++) {
      parties.add(new Party(run, self, secrets.get(self), new DirectPeers(self)));
      checkpoints.add(new MemoryCheckpoints());
    }
  }

  /** One secret for each server, from a generator that need not be secure. */
  public static List<MasterSecret> secrets(Committee committee, RandomGenerator random) {
    List<MasterSecret> secrets = new ArrayList<>();
    for (int i = 0; i < committee.servers(); i++) {
      byte[] bytes = new byte[Seed.BYTES];
      random.nextBytes(bytes);
      secrets.add(MasterSecret.of(bytes));
    }
    return secrets;
  }

  /** Splits values into one additive share for each compute server. */
  public static List<Shares> share(Committee committee, int[] values, RandomGenerator random) {
    int[] remainder = values.clone();
    List<int[]> shares = new ArrayList<>(List.of(remainder));
    for (int follower = 1; follower < committee.computeServers(); follower++) {
      int[] share = random.ints(values.length).toArray();
      Arrays.setAll(remainder, i -> remainder[i] - share[i]);
      shares.add(share);
    }
    return shares.stream()
        .<Shares>map(
            all -> (from, count) -> Arrays.copyOfRange(all, (int) from, (int) from + count))
        .toList();
  }

  /** Runs a question to its end, on shares of the cells. */
  public static Answer ask(
      QuestionRun run, Question question, List<MasterSecret> secrets, List<Shares> cells) {
    return new LocalCommittee(run, secrets, Tap.NONE)
        .finish(
            cells.stream().map(question::scores).toList(), stored -> run.answer(stored, question));
  }

  /** Performs every step, and reads the result, on which all compute servers must agree. */
  public <T> T finish(List<Shares> shares, Function<Checkpoints, T> read) {
    perform(run.phases().stream().flatMap(phase -> phase.steps().stream()).toList(), shares);
    T result = read.apply(checkpoints(0));
    for (int follower = 1; follower < run.committee().computeServers(); follower++) {
      if (!result.equals(read.apply(checkpoints(follower)))) {
        throw new IllegalStateException("Server " + follower + " disagrees with the lead.");
      }
    }
    return result;
  }

  /** Performs steps in order at every compute server. */
  public void perform(List<Step> steps, List<Shares> shares) {
    rounds += LocalNetwork.run(run.committee(), tap, end -> performAt(end, steps, shares)).get(0);
  }

  private int performAt(Channel channel, List<Step> steps, List<Shares> shares) {
    int self = channel.self();
    int taken = 0;
    for (Step step : steps) {
      Outcome outcome = party(self).perform(step, shares.get(self), checkpoints(self), channel);
      checkpoints(self).put(step, outcome.checkpoint());
      taken += outcome.rounds();
    }
    return taken;
  }

  public Run run() {
    return run;
  }

  public Party party(int server) {
    return parties.get(server);
  }

  public MemoryCheckpoints checkpoints(int server) {
    return checkpoints.get(server);
  }

  /** The rounds of all steps so far, as if none had run side by side. */
  public int rounds() {
    return rounds;
  }

  private final class DirectPeers implements Peers {
    private final int self;

    DirectPeers(int self) {
      this.self = self;
    }

    @Override
    public byte[] keys(int owner) {
      return tapped(Tap.Kind.KEYS, owner, party(owner).keysFor(self));
    }

    @Override
    public byte[] material(int support, Step step) {
      return tapped(Tap.Kind.MATERIAL, support, party(support).materialFor(self, step));
    }

    private byte[] tapped(Tap.Kind kind, int from, byte[] bytes) {
      tap.sent(kind, from, self, bytes);
      return bytes;
    }
  }
}
