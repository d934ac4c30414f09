package dev.hushmax.lab.internal.bench.server;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import dev.hushmax.api.json.Json;
import dev.hushmax.kit.Self;
import dev.hushmax.kit.Threads;
import dev.hushmax.kit.link.Follower;
import dev.hushmax.kit.link.Links;
import dev.hushmax.kit.peer.PeerClient;
import dev.hushmax.kit.run.Supplies;
import dev.hushmax.messages.StepCost;
import dev.hushmax.protocol.Channel;
import dev.hushmax.protocol.Outcome;
import dev.hushmax.protocol.Phase;
import dev.hushmax.protocol.Step;
import dev.hushmax.protocol.local.MemoryCheckpoints;
import dev.hushmax.protocol.run.ArgmaxRun;
import dev.hushmax.protocol.run.Party;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** One server's side of a bare argmax. The lead schedules the steps and holds the clock. */
public class Racer implements Follower {
  /** Where the benchmark's endpoints are, among the internal ones. */
  public static final String PATH = "/bench";

  private record State(ArgmaxRun run, Supplies supplies, MemoryCheckpoints checkpoints) {}

  @SuppressWarnings("ArrayRecordComponent")
  record Hello(Race.Leg leg, byte @Nullable [] keys) {}

  private final Links links;
  private final LoadingCache<Race, State> races;
  private final ExecutorService lanes;
  private volatile int[] shares = new int[0];

  Racer(Self self, PeerClient client, Links links) {
    this.links = links;
    this.lanes =
        Executors.newFixedThreadPool(self.committee().stepsAtOnce(), Threads.daemons("lane"));
    this.races =
        Caffeine.newBuilder()
            .maximumSize(16)
            .executor(Runnable::run)
            .build(
                race -> {
                  ArgmaxRun run = race.toRun(self.committee());
                  Supplies.Requests requests =
                      new Supplies.Requests(PATH, race, step -> new Race.Leg(race, step));
                  return new State(
                      run, new Supplies(self, client, run, requests), new MemoryCheckpoints());
                });
  }

  void hold(int[] values) {
    shares = values;
  }

  Party party(Race race) {
    return races.get(race).supplies().party(new AtomicLong());
  }

  Race.Finish lead(Race race) {
    long started = System.nanoTime();
    State state = races.get(race);
    long bytes = 0;
    int rounds = 0;
    for (Phase phase : state.run().phases()) {
      List<StepCost> costs = lead(race, phase, state);
      bytes += costs.stream().mapToLong(StepCost::bytes).sum();
      rounds += costs.stream().mapToInt(StepCost::rounds).max().orElse(0);
    }
    int winner = state.run().winner(state.checkpoints());
    return new Race.Finish(winner, bytes, rounds, System.nanoTime() - started);
  }

  private List<StepCost> lead(Race race, Phase phase, State state) {
    Executor threads = phase.steps().size() == 1 ? Runnable::run : lanes;
    List<CompletableFuture<StepCost>> steps =
        phase.steps().stream()
            .map(
                step ->
                    CompletableFuture.supplyAsync(
                        () -> lead(new Race.Leg(race, step), state), threads))
            .toList();
    return steps.stream().map(CompletableFuture::join).toList();
  }

  private StepCost lead(Race.Leg leg, State state) {
    AtomicLong fetched = new AtomicLong();
    Party party = state.supplies().leading(leg.step(), fetched);
    Links.Led<Integer> led =
        links.lead(
            new Hello(leg, state.supplies().keysForFollower()),
            channel -> perform(party, leg.step(), state, channel));
    return new StepCost(led.bytes() + fetched.get(), led.value());
  }

  @Override
  public long follow(byte[] hello, Channel lead) {
    Hello greeting = Json.STRICT.readValue(hello, Hello.class);
    Race.Leg leg = greeting.leg();
    State state = races.get(leg.race());
    state.supplies().takeFromLead(greeting.keys());
    AtomicLong fetched = new AtomicLong();
    perform(state.supplies().party(fetched), leg.step(), state, lead);
    return fetched.get();
  }

  /** Returns the step's rounds. */
  private int perform(Party party, Step step, State state, Channel channel) {
    Outcome outcome =
        party.perform(
            step,
            (from, count) -> Arrays.copyOfRange(shares, (int) from, (int) from + count),
            state.checkpoints(),
            channel);
    state.checkpoints().put(step, outcome.checkpoint());
    return outcome.rounds();
  }
}
