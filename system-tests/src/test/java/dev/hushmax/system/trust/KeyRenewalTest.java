package dev.hushmax.system.trust;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.hushmax.api.Job;
import dev.hushmax.api.Member;
import dev.hushmax.api.Role;
import dev.hushmax.api.ServerKey;
import dev.hushmax.client.Hushmax;
import dev.hushmax.client.Submission;
import dev.hushmax.lab.internal.cluster.LocalCluster;
import dev.hushmax.sealing.keys.KeyDirectory;
import dev.hushmax.sealing.keys.OwnCertificate;
import dev.hushmax.sealing.keys.Trust;
import dev.hushmax.system.support.SharedCluster;
import dev.hushmax.system.support.Users;
import java.io.IOException;
import java.security.cert.X509Certificate;
import java.sql.Connection;
import java.sql.Statement;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocket;
import org.junit.jupiter.api.Test;

class KeyRenewalTest {
  private final LocalCluster cluster = SharedCluster.get();
  private final Users users = Users.of(cluster);

  private void renewAll() {
    cluster
        .nodes()
        .forEach(
            node ->
                cluster
                    .directory()
                    .keys(node.name())
                    .renew(List.of(), Instant.now(), KeyDirectory.DEFAULT_LIFETIME));
  }

  @Test
  void keysAndCertificatesAreRenewedWhileAStudyIsOpenAndWhileAJobRuns() throws Exception {
    Hushmax early = users.account(Role.CONTRIBUTOR);
    UUID study = users.study(Users.terms(3, "10"));
    List<ServerKey> old = early.keys();
    Submission sealedBefore =
        early
            .studies()
            .verify(study)
            .seal(early.profile().account(), "all", new int[] {900, 800, 0});

    renewAll();

    await()
        .atMost(Duration.ofMinutes(1))
        .untilAsserted(() -> assertThat(early.keys()).doesNotContainAnyElementsOf(old));
    early.submissions().send(sealedBefore);
    Users.submit(users.account(Role.CONTRIBUTOR), study, "all", 0, 800, 900);
    assertThat(users.close(study).submissions()).isEqualTo(2);

    UUID job;
    try (Connection held = cluster.login("compute-2").connect();
        Statement sql = held.createStatement()) {
      // The job stays in its first block until this lock goes.
      held.setAutoCommit(false);
      sql.execute("lock checkpoint in exclusive mode");
      job = users.admin().jobs().create(study, Users.epsilon("1")).id();
      renewAll();
      assertThat(users.admin().jobs().get(job).status()).isEqualTo(Job.Status.RUNNING);
    }
    assertThat(Users.winners(users.admin().jobs().await(job, state -> {}))).containsExactly(1);
    for (Member member : cluster.directory().consortium().members()) {
      assertThat(presentedBy(member))
          .isEqualTo(cluster.directory().keys(member.name()).tls().certificate());
    }
  }

  private X509Certificate presentedBy(Member server) throws IOException {
    SSLContext context =
        new OwnCertificate(cluster.directory().keys("coordinator"))
            .context(new Trust(List.of(server)));
    try (SSLSocket socket =
        (SSLSocket)
            context
                .getSocketFactory()
                .createSocket(server.url().getHost(), server.url().getPort())) {
      return (X509Certificate) socket.getSession().getPeerCertificates()[0];
    }
  }
}
