package dev.hushmax.kit.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hushmax.api.Consortium;
import dev.hushmax.api.Member;
import dev.hushmax.api.json.AtomicFiles;
import dev.hushmax.api.json.Json;
import dev.hushmax.kit.Self;
import dev.hushmax.kit.ServerSettings;
import dev.hushmax.kit.peer.PeerClient;
import dev.hushmax.protocol.Committee;
import dev.hushmax.protocol.Digest;
import dev.hushmax.protocol.run.ArgmaxRun;
import dev.hushmax.sealing.keys.KeyDirectory;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The keys that the lead sends with a step. */
class SuppliesTest {

  private static final Digest RUN = Digest.builder("a run").build();

  @TempDir Path folder;

  private Supplies ofTheLead(int servers) {
    Committee committee = new Committee(servers);
    List<Member> members = new ArrayList<>(List.of(member("coordinator", Member.Kind.COORDINATOR)));
    for (int i = 0; i < servers; i++) {
      members.add(
          member(
              "server-" + i,
              i < committee.computeServers() ? Member.Kind.COMPUTE : Member.Kind.SUPPORT));
    }
    Path file = folder.resolve("consortium.json");
    AtomicFiles.writePublic(file, Json.pretty(Consortium.of(members)));
    ServerSettings settings =
        new ServerSettings(
            folder.resolve("server-0").toString(), file.toString(), Duration.ofSeconds(1));
    // With no transport: these keys must need no other server.
    return new Supplies(
        new Self(settings, Member.Kind.COMPUTE),
        new PeerClient(null),
        ArgmaxRun.of(RUN, committee, 2, 8),
        new Supplies.Requests("", "", step -> ""));
  }

  private Member member(String name, Member.Kind kind) {
    return new KeyDirectory(folder.resolve(name))
        .create(
            name,
            kind,
            URI.create("https://" + name + ".invalid"),
            List.of(),
            Instant.now(),
            Duration.ofDays(1));
  }

  @Test
  void aLoneFollowerIsSentTheOneKeyThatItCouldAskFor() {
    Supplies lead = ofTheLead(3);

    assertThat(lead.keysForFollower())
        .hasSize(32)
        .isEqualTo(lead.party(new AtomicLong()).keysFor(1));
  }

  @ParameterizedTest
  @ValueSource(ints = {5, 7})
  void severalFollowersAreSentNoneSinceEachWouldSeeTheOthers(int servers) {
    assertThat(ofTheLead(servers).keysForFollower()).isNull();
  }
}
