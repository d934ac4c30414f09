package dev.hushmax.kit.run;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import dev.hushmax.kit.Self;
import dev.hushmax.kit.peer.PeerClient;
import dev.hushmax.messages.RunSpec;
import dev.hushmax.messages.StepRequest;
import dev.hushmax.protocol.run.Party;
import dev.hushmax.protocol.run.Run;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;

/**
 * This server's part in any run that is described to it. All that it remembers can be derived
 * again.
 */
public class Parties {

  private final LoadingCache<RunSpec, Supplies> runs;

  Parties(Self self, PeerClient client) {

    this.runs =
        Caffeine.newBuilder()
            .maximumSize(256)
            .executor(Runnable::run)
            .expireAfterAccess(Duration.ofMinutes(10))
            .build(
                spec ->
                    new Supplies(
                        self,
                        client,
                        spec.toRun(self.consortiumId(), self.committee()),
                        new Supplies.Requests(
                            "", spec, step -> new StepRequest(spec, step, false))));
  }

  public Supplies supplies(RunSpec spec) {

    return runs.get(spec);
  }

  public Run run(RunSpec spec) {
    return supplies(spec).run();
  }

  public Party party(RunSpec spec) {
    return party(spec, new AtomicLong());
  }

  /** A party that adds to {@code fetched} the bytes that it gets from other servers. */
  public Party party(RunSpec spec, AtomicLong fetched) {
    return supplies(spec).party(fetched);
  }
}
