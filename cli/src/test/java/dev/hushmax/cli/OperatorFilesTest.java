package dev.hushmax.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hushmax.api.Consortium;
import dev.hushmax.api.Member;
import dev.hushmax.sealing.keys.KeyDirectory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@DisabledOnOs(OS.WINDOWS)
class OperatorFilesTest {
  @TempDir Path folder;
  private Path consortium;
  private KeyDirectory lead;

  @BeforeEach
  void joinAConsortium() {
    consortium = folder.resolve("consortium.json");
    lead = new KeyDirectory(keygen("b", "compute"));
    Outcome joined =
        Outcome.of(
            "consortium",
            keygen("s", "support"),
            lead.path().resolve("member.json"),
            keygen("a", "compute"),
            keygen("hub", "coordinator"),
            "--out",
            consortium);
    assertThat(joined.out()).contains(Consortium.read(consortium).id().hex());
  }

  private Path keygen(String name, String role) {
    Path keys = folder.resolve(name);
    Outcome made =
        Outcome.of(
            "keygen", "--keys", keys, "--name", name, "--role", role, "--url", "https://127.0.0.1");
    assertThat(made.code()).as(made.err()).isZero();
    return keys;
  }

  private Outcome doctor() {
    return Outcome.of("doctor", "--keys", lead.path(), "--consortium", consortium, "--offline");
  }

  @Test
  void theConsortiumFileHoldsNoSecretAndTheFirstComputeServerLeads() throws IOException {
    assertThat(Consortium.read(consortium).members())
        .extracting(Member::name)
        .containsExactly("hub", "b", "a", "s");
    assertThat(Files.readString(consortium))
        .doesNotContain("PRIVATE", Files.readString(lead.path().resolve("master.key")).strip());
    assertThat(Outcome.of("consortium", consortium).out())
        .contains(Consortium.read(consortium).id().hex());
  }

  @Test
  void secretsAreForTheirOwnerAloneAndTheDoctorSeesWhenTheyAreNot() throws IOException {
    for (String name : List.of("identity.key", "master.key", "tls.pem", "hpke.json")) {
      assertThat(Files.getPosixFilePermissions(lead.path().resolve(name)))
          .isEqualTo(PosixFilePermissions.fromString("rw-------"));
    }
    assertThat(doctor().out()).contains("0 faults, 0 warnings");

    Path master = lead.path().resolve("master.key");
    Files.setPosixFilePermissions(master, PosixFilePermissions.fromString("rw-r--r--"));
    assertThat(doctor().out()).contains("chmod 600 " + master);
  }

  @Test
  void keygenNeverReplacesKeys() {
    Member before = lead.member();
    Outcome again =
        Outcome.of(
            "keygen",
            "--keys",
            lead.path(),
            "--name=b",
            "--role=compute",
            "--url=https://127.0.0.1");
    assertThat(again.code()).isEqualTo(2);
    assertThat(lead.member()).isEqualTo(before);
  }

  @Test
  void theDoctorSeesExpiryComeAndRenewalMendsIt() {
    Outcome.of("keygen", "--keys", lead.path(), "--renew", "--days", 3);
    assertThat(doctor().out()).contains("WARN", "about to expire", "keygen --renew");

    lead.renew(List.of(), Instant.now().minus(Duration.ofDays(9)), Duration.ofDays(1));
    assertThat(doctor().code()).isEqualTo(1);
    assertThat(doctor().out()).contains("The TLS certificate expired");

    Outcome renewed =
        Outcome.of(
            "keygen", "--keys", lead.path(), "--renew", "--drop-expired-before", Instant.now());
    assertThat(renewed.out()).contains("1 old HPKE key");
    assertThat(lead.hpkeKeys().keys()).hasSize(3);
    assertThat(doctor().out()).contains("0 faults, 0 warnings");
  }

  @Test
  void renewalWithoutTheOldHpkeKeysIsRefusedUntilTheyAreDeclaredLost() throws IOException {
    String tls = Files.readString(lead.path().resolve("tls.pem"));
    Files.delete(lead.path().resolve("hpke.json"));
    Outcome refused = Outcome.of("keygen", "--keys", lead.path(), "--renew");
    assertThat(refused.code()).isEqualTo(2);
    assertThat(refused.err()).contains("has no hpke.json", "--lost-hpke-keys");
    assertThat(lead.path().resolve("hpke.json")).doesNotExist();
    assertThat(lead.path().resolve("tls.pem")).hasContent(tls);

    assertThat(Outcome.of("keygen", "--keys", folder.resolve("s"), "--renew").code()).isZero();
    assertThat(Outcome.of("keygen", "--keys", lead.path(), "--renew", "--lost-hpke-keys").code())
        .isZero();
    assertThat(lead.hpkeKeys().keys()).hasSize(1);
  }

  @Test
  void theDoctorSeesAnotherServersCertificate() throws IOException {
    Files.copy(
        folder.resolve("a/tls.pem"),
        lead.path().resolve("tls.pem"),
        StandardCopyOption.REPLACE_EXISTING);
    assertThat(doctor().code()).isEqualTo(1);
    assertThat(doctor().out()).contains("was not issued by the identity");
  }
}
