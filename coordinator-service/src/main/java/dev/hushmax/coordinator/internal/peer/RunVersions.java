package dev.hushmax.coordinator.internal.peer;

import dev.hushmax.api.Member;
import dev.hushmax.coordinator.internal.work.RunId;
import dev.hushmax.coordinator.internal.work.Runs;
import dev.hushmax.coordinator.internal.work.Stage;
import dev.hushmax.kit.ProblemCodes;
import dev.hushmax.kit.Self;
import dev.hushmax.kit.peer.PeerClient;
import dev.hushmax.kit.peer.PeerException;
import dev.hushmax.kit.peer.Transport;
import dev.hushmax.kit.web.Refusal;
import dev.hushmax.messages.ServerStatus;
import dev.hushmax.protocol.Protocol;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Component;

/** Gives a new run the highest version of the protocol that every server speaks. */
@Component
public class RunVersions {
  /** What a refusal calls a job. */
  public static final String QUESTION = "This question";

  private final List<Member> servers;
  private final PeerClient client;
  private final Runs runs;
  private final Map<String, Integer> lastHeard = new ConcurrentHashMap<>();

  RunVersions(Self self, PeerClient client, Runs runs) {
    this.servers = self.consortium().servers();
    this.client = client;
    this.runs = runs;
  }

  void note(Member server, ServerStatus status) {
    lastHeard.put(server.name(), status.highestVersion());
  }

  /** The version to start with: undecided unless all are known to speak the newest. */
  public int atStart() {
    return behind(Protocol.VERSION).isEmpty() ? Protocol.VERSION : Runs.UNDECIDED;
  }

  /**
   * A stage that asks the servers, if the run's version is undecided. It must come before any is
   * told of the run.
   */
  public Stage deciding(RunId run, int version, int needed) {
    return Stage.when(
        version == Runs.UNDECIDED,
        "version",
        () -> {
          servers.forEach(this::ask);
          requireSpoken(needed, QUESTION);
          int common = Math.min(Protocol.VERSION, Collections.min(lastHeard.values()));
          return Stage.Done.then(() -> runs.decideVersion(run, common));
        });
  }

  /**
   * Refuses what needs a version that some server lacks. A server that has never answered gets the
   * benefit of the doubt: the work will wait for it.
   */
  public void requireNoneBehind(int needed, String what) {
    if (needed > Protocol.OLDEST_VERSION) {
      for (Member server : behind(needed)) {
        try {
          ask(server);
        } catch (PeerException e) {
          LoggerFactory.getLogger(RunVersions.class).debug("No version from {}", e.getMessage());
        }
      }
      requireSpoken(needed, what);
    }
  }

  private void requireSpoken(int needed, String what) {
    List<String> old =
        behind(needed).stream().map(Member::name).filter(lastHeard::containsKey).toList();
    if (!old.isEmpty()) {
      throw Refusal.conflict(
          ProblemCodes.PROTOCOL_VERSION,
          "%s needs protocol version %d on every server. Ask the operator of %s to upgrade it."
              .formatted(what, needed, String.join(" and of ", old)));
    }
  }

  private List<Member> behind(int version) {
    return servers.stream()
        .filter(server -> lastHeard.getOrDefault(server.name(), 0) < version)
        .toList();
  }

  private void ask(Member server) {
    note(server, client.get(server, "/status", ServerStatus.class, Transport.Patience.PROBE));
  }
}
