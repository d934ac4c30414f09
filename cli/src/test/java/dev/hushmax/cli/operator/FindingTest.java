package dev.hushmax.cli.operator;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hushmax.api.Consortium;
import dev.hushmax.api.Member;
import dev.hushmax.api.release.Release;
import dev.hushmax.messages.ServerStatus;
import dev.hushmax.protocol.Protocol;
import dev.hushmax.sealing.keys.KeyDirectory;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FindingTest {
  @Test
  void anotherProtocolIsAFaultButAnotherReleaseOnlyAWarning(@TempDir Path folder) {
    List<Member> members = new ArrayList<>();
    for (String role : List.of("COORDINATOR", "COMPUTE", "COMPUTE", "SUPPORT")) {
      String name = "server-" + members.size();
      members.add(
          new KeyDirectory(folder.resolve(name))
              .create(
                  name,
                  Member.Kind.valueOf(role),
                  URI.create("https://127.0.0.1"),
                  List.of(),
                  Instant.now(),
                  Duration.ofDays(1)));
    }
    Consortium ours = Consortium.of(members);
    BiFunction<String, Integer, List<Finding>> judge =
        (release, protocol) ->
            Finding.ofStatus(
                "peer", new ServerStatus("peer", release, protocol, ours.id(), null, null), ours);

    assertThat(judge.apply(Release.VERSION, Protocol.VERSION)).isEmpty();
    assertThat(judge.apply("99.0", Protocol.VERSION))
        .extracting(Finding::level)
        .containsExactly(Finding.Level.WARN);
    assertThat(judge.apply("0.0", Protocol.VERSION - 1))
        .singleElement()
        .extracting(Finding::level)
        .isEqualTo(Finding.Level.FAIL);
    assertThat(judge.apply("99.0", Protocol.VERSION + 1))
        .singleElement()
        .satisfies(
            finding -> {
              assertThat(finding.level()).isEqualTo(Finding.Level.FAIL);
              assertThat(finding.detail()).contains("version 99.0");
              assertThat(finding.fix()).contains("Upgrade");
            });
  }
}
