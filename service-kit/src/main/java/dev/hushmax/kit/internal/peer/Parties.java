package dev.hushmax.kit.internal.peer;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import dev.hushmax.api.internal.peer.RunSpec;
import dev.hushmax.api.internal.peer.StepRequest;
import dev.hushmax.kit.internal.Self;
import dev.hushmax.kit.internal.web.Refusal;
import dev.hushmax.protocol.Party;
import dev.hushmax.protocol.Peers;
import dev.hushmax.protocol.Protocol;
import dev.hushmax.protocol.Run;
import dev.hushmax.protocol.Step;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;

/**
 * This server's part in any run that is described to it. All that it remembers can be derived
 * again.
 */
public class Parties {
  private record Known(Run run, Map<Integer, byte[]> keys) {}

  private final Self self;
  private final PeerClient client;
  private final LoadingCache<RunSpec, Known> runs;

  Parties(Self self, PeerClient client) {
    this.self = self;
    this.client = client;
    this.runs =
        Caffeine.newBuilder()
            .maximumSize(256)
            .expireAfterAccess(Duration.ofMinutes(10))
            .build(spec -> new Known(spec.toRun(self.committee()), new ConcurrentHashMap<>()));
  }

  private Known known(RunSpec spec) {
    if (spec.protocolVersion() != Protocol.VERSION) {
      throw Refusal.conflict(
          "protocol-version",
          "The run uses protocol version %d, but %s speaks version %d. Bring all servers to one release, then create a new job."
              .formatted(spec.protocolVersion(), self.member().name(), Protocol.VERSION));
    }
    return runs.get(spec);
  }

  public Run run(RunSpec spec) {
    return known(spec).run();
  }

  public Party party(RunSpec spec) {
    return party(spec, new AtomicLong());
  }

  /** A party that adds to {@code fetched} the bytes that it gets from other servers. */
  public Party party(RunSpec spec, AtomicLong fetched) {
    Known known = known(spec);
    return new Party(
        known.run(),
        self.number(),
        self.secret(),
        new Peers() {
          @Override
          public byte[] keys(int owner) {
            byte[] keys = known.keys().get(owner);
            if (keys == null) {
              keys = fetch(owner, "/keys", spec);
              known.keys().put(owner, keys);
            }
            // Counted even when remembered, so that a job's cost does not depend on which replica
            // ran.
            fetched.addAndGet(keys.length);
            return keys.clone();
          }

          @Override
          public byte[] material(int support, Step step) {
            byte[] material = fetch(support, "/material", new StepRequest(spec, step, false));
            fetched.addAndGet(material.length);
            return material;
          }
        });
  }

  private byte[] fetch(int server, String path, Object request) {
    return client.send(
        self.consortium().servers().get(server),
        path,
        Transport.Body.json(request),
        Transport.Patience.LEAF);
  }
}
