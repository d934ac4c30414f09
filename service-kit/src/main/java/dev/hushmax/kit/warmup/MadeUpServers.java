package dev.hushmax.kit.warmup;

import dev.hushmax.kit.Threads;
import dev.hushmax.protocol.Answer;
import dev.hushmax.protocol.Channel;
import dev.hushmax.protocol.Checkpoint;
import dev.hushmax.protocol.Checkpoints;
import dev.hushmax.protocol.Committee;
import dev.hushmax.protocol.MasterSecret;
import dev.hushmax.protocol.Party;
import dev.hushmax.protocol.Peers;
import dev.hushmax.protocol.Phase;
import dev.hushmax.protocol.Question;
import dev.hushmax.protocol.Run;
import dev.hushmax.protocol.Seed;
import dev.hushmax.protocol.Shares;
import dev.hushmax.protocol.Step;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Three made-up servers in this process. It is written on {@link Party} alone, since no service may
 * use the protocol's own local committee, which lies beside code that runs without noise.
 */
@SuppressWarnings("deprecation") // Deprecated for all but the servers.
final class MadeUpServers {

  static final Committee COMMITTEE = new Committee(3);

  private final Run run;
  private final List<Party> parties = new ArrayList<>();
  private final List<BlockingQueue<byte[]>> inboxes =
      List.of(new LinkedBlockingQueue<>(), new LinkedBlockingQueue<>());

  MadeUpServers(Run run) {
    this.run = run;
    for (int server = 0; server < COMMITTEE.servers(); server++) {
      byte[] secret = new byte[Seed.BYTES];
      ThreadLocalRandom.current().nextBytes(secret);
      parties.add(new Party(run, server, MasterSecret.of(secret), new Seat(server)));
    }
  }

  /** The lead's share is the counts, and the follower's is zero. */
  Answer ask(Question question, int[] counts) {
    CompletableFuture<Answer> follower =
        CompletableFuture.supplyAsync(
            () -> new Seat(1).play(question, new int[counts.length]),
            task -> Threads.daemons("warm-up").newThread(task).start());
    new Seat(0).play(question, counts);
    return follower.join();
  }

  private final class Seat implements Peers, Channel, Checkpoints {
    private final int self;
    private final Map<Step, Checkpoint> stored = new HashMap<>();

    Seat(int self) {
      this.self = self;
    }

    Answer play(Question question, int[] share) {
      Party party = parties.get(self);
      Shares scores =
          question.scores(
              (from, count) -> Arrays.copyOfRange(share, (int) from, (int) from + count));
      for (Phase phase : run.phases()) {
        phase
            .steps()
            .forEach(
                step -> stored.put(step, party.perform(step, scores, this, this).checkpoint()));
      }
      return party.answer(this, question);
    }

    @Override
    public byte[] keys(int owner) {
      return parties.get(owner).keysFor(self);
    }

    @Override
    public byte[] material(int support, Step step) {
      return parties.get(support).materialFor(self, step);
    }

    @Override
    public int self() {
      return self;
    }

    @Override
    public void send(int to, byte[] message) {
      inboxes.get(to).add(message);
    }

    @Override
    public byte[] receive(int from) {
      try {
        return Objects.requireNonNull(
            inboxes.get(self).poll(1, TimeUnit.MINUTES), "The other made-up server has stopped.");
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new IllegalStateException(e);
      }
    }

    @Override
    public byte @Nullable [] summary(Step step) {
      return stored.containsKey(step) ? stored.get(step).summary() : null;
    }

    @Override
    public byte @Nullable [] bulk(Step step) {
      return stored.containsKey(step) ? stored.get(step).bulk() : null;
    }
  }
}
