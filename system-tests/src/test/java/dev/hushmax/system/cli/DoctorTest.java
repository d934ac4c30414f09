package dev.hushmax.system.cli;

import static dev.hushmax.system.cli.Hushmaxes.run;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hushmax.api.Consortium;
import dev.hushmax.api.Member;
import dev.hushmax.api.Profile;
import dev.hushmax.api.json.AtomicFiles;
import dev.hushmax.api.json.Json;
import dev.hushmax.lab.internal.cluster.ClusterDirectory;
import dev.hushmax.lab.internal.cluster.LocalCluster;
import dev.hushmax.sealing.keys.KeyDirectory;
import dev.hushmax.system.cli.Hushmaxes.Ran;
import dev.hushmax.system.support.SharedCluster;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DoctorTest {
  private final ClusterDirectory cluster = SharedCluster.get().directory();
  private final Consortium consortium = cluster.consortium();
  @TempDir Path folder;

  private Member member(String name) {
    return cluster.keys(name).member();
  }

  private static Member at(Member member, URI url) {
    return new Member(member.name(), member.role(), url, member.identity(), member.secretHash());
  }

  /** A server with the name and URL of one of the cluster's, and other keys. */
  private Member stranger(String name) {
    return new KeyDirectory(folder.resolve(name))
        .create(
            name,
            member(name).role(),
            member(name).url(),
            List.of(),
            Instant.now(),
            Duration.ofDays(90));
  }

  private String faults(Path keys, Member replacement) {
    Path file = folder.resolve("consortium.json");
    List<Member> members =
        consortium.members().stream()
            .map(member -> member.name().equals(replacement.name()) ? replacement : member)
            .toList();
    AtomicFiles.writePublic(file, Json.pretty(Consortium.of(members)));
    return failed(run("doctor --keys", keys, "--consortium", file));
  }

  private String faults(Member replacement) {
    return faults(cluster.keys("compute-1").path(), replacement);
  }

  private String faults(Profile profile) {
    Path file = folder.resolve("profile.json");
    profile.write(file);
    return failed(run("doctor --profile", file));
  }

  private static String failed(Ran doctor) {
    assertThat(doctor.code()).as(doctor.out() + doctor.err()).isEqualTo(1);
    assertThat(doctor.out()).contains("Fix: ");
    return doctor.out();
  }

  @Test
  void aSoundSetUpHasNoFindingFromAnyMembersSide() {
    for (Member member : consortium.members()) {
      Path keys = cluster.keys(member.name()).path();
      assertThat(run("doctor --keys", keys, "--consortium", cluster.consortiumFile()).out())
          .contains("OK    support-1", "0 faults, 0 warnings");
    }
    // The coordinator tells of its last probe, which may be from when a test had stopped the
    // database.
    Awaitility.await()
        .atMost(Duration.ofMinutes(1))
        .untilAsserted(
            () ->
                assertThat(
                        run(
                                "doctor --profile",
                                cluster.adminProfile(),
                                "--expect-consortium",
                                consortium.id())
                            .out())
                    .contains(consortium.id().hex(), "0 faults, 0 warnings"));
  }

  @Test
  void aUrlOfAnotherMemberOrOfNothingIsNamed() throws IOException {
    assertThat(faults(at(member("support-1"), member("compute-2").url())))
        .contains("FAIL  support-1: The URL is wrong", "is compute-2");

    // Bound, so that the port is ours, but not listening.
    try (Socket reserved = new Socket()) {
      reserved.bind(new InetSocketAddress("127.0.0.1", 0));
      URI silent = URI.create("https://127.0.0.1:" + reserved.getLocalPort());
      assertThat(faults(at(member("support-1"), silent))).contains("FAIL  support-1: Cannot reach");
    }
  }

  @Test
  void aDifferentConsortiumFileShowsAsAWrongCertificateAndAnotherId() {
    assertThat(faults(stranger("support-1")))
        .containsPattern("support-1: .* shows a wrong certificate")
        .contains("compute-2: It runs with a different consortium file");
  }

  @Test
  void aServerThatTheOthersDoNotKnowIsToldSo() {
    assertThat(faults(folder.resolve("compute-2"), stranger("compute-2")))
        .contains("compute-1: It is the right server, but it does not accept");
  }

  @Test
  void aDatabaseThatIsDownIsNamed() {
    LocalCluster running = SharedCluster.get();
    running.supervisor().hold("postgres");
    try {
      assertThat(faults(member("compute-1")))
          .contains("compute-2: It is running, but cannot work: its database is down", "PostgreSQL")
          .contains("OK    support-1");
    } finally {
      running.supervisor().resume("postgres");
      running.awaitReady();
    }
  }

  @Test
  void aProfilesWrongTokenAuthorityOrSchemeIsNamed() {
    Profile good = Profile.read(cluster.adminProfile());
    URI plainPort = URI.create("https://127.0.0.1:" + cluster.plainUrl().getPort());

    assertThat(faults(new Profile(good.url(), "x".repeat(43), consortium, good.ca(), null)))
        .contains("account rotate");
    assertThat(
            faults(
                new Profile(
                    good.url(), good.token(), consortium, member("support-1").identity(), null)))
        .contains("not signed by the profile's ca");
    assertThat(faults(new Profile(plainPort, good.token(), consortium, good.ca(), null)))
        .contains("does not speak TLS");
  }
}
