package dev.hushmax.coordinator.internal.peer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hushmax.api.Member;
import dev.hushmax.api.json.Json;
import dev.hushmax.coordinator.internal.support.Coordinator;
import dev.hushmax.coordinator.internal.work.RunId;
import dev.hushmax.coordinator.internal.work.Runs;
import dev.hushmax.coordinator.internal.work.Stage;
import dev.hushmax.kit.Self;
import dev.hushmax.kit.peer.PeerClient;
import dev.hushmax.kit.peer.PeerException;
import dev.hushmax.kit.peer.Transport;
import dev.hushmax.kit.peer.Wire;
import dev.hushmax.messages.ServerStatus;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RunVersionsTest {
  private final Coordinator coordinator = Coordinator.get();
  private final Runs runs = coordinator.bean(Runs.class);
  private final RunId run = new RunId(RunId.Kind.JOB, UUID.randomUUID());

  /** A server that is absent cannot be reached. */
  private final Map<String, Integer> spoken =
      new HashMap<>(Map.of("compute-1", 2, "compute-2", 2, "support-1", 2));

  private final RunVersions versions =
      new RunVersions(
          coordinator.bean(Self.class),
          new PeerClient(
              new Transport() {
                @Override
                public Reply exchange(
                    Member to, String path, @Nullable Body body, Patience patience)
                    throws IOException {
                  Integer newest = spoken.get(to.name());
                  if (newest == null) {
                    throw new IOException("it is down");
                  }
                  return new Reply(
                      200,
                      Json.SENDING.writeValueAsBytes(
                          new ServerStatus(
                              to.name(),
                              "",
                              1,
                              newest == 1 ? null : newest,
                              to.secretHash(),
                              null,
                              null)));
                }

                @Override
                public Wire connect(Member to) {
                  throw new UnsupportedOperationException();
                }
              }),
          runs);

  private int decide(int needed) {
    Stage.Done done = versions.deciding(run, Runs.UNDECIDED, needed).action().perform(0, false);
    runs.start(run, coordinator.study(Coordinator.terms(2)).id());
    done.commit().run();
    runs.stop(run);
    return runs.find(run).orElseThrow().protocolVersion();
  }

  @ParameterizedTest
  @CsvSource({"1, 1", "2, 2", "3, 2"})
  void aRunTakesTheHighestVersionThatEveryServerSpeaks(int support, int taken) {
    spoken.put("support-1", support);
    assertThat(versions.atStart()).isEqualTo(Runs.UNDECIDED);
    assertThat(decide(1)).isEqualTo(taken);
    assertThat(versions.atStart()).isEqualTo(taken == 2 ? 2 : Runs.UNDECIDED);
  }

  @Test
  void whatNeedsMoreIsRefusedByTheServersNameUntilItIsUpgraded() {
    spoken.put("compute-2", 1);
    assertThatThrownBy(() -> versions.requireNoneBehind(2, "This"))
        .hasMessageContaining("operator of compute-2 to upgrade");
    assertThatThrownBy(() -> decide(2)).hasMessageContaining("operator of compute-2 to upgrade");
    spoken.put("compute-2", 2);
    assertThat(decide(2)).isEqualTo(2);
  }

  @Test
  void aServerThatHasNeverAnsweredIsWaitedFor() {
    spoken.remove("support-1");
    versions.requireNoneBehind(2, "This");
    assertThatThrownBy(() -> decide(1))
        .isInstanceOfSatisfying(PeerException.class, e -> assertThat(e.canHeal()).isTrue());
  }
}
