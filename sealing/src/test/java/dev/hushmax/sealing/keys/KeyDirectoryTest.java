package dev.hushmax.sealing.keys;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hushmax.api.Consortium;
import dev.hushmax.api.InputException;
import dev.hushmax.api.Member;
import dev.hushmax.api.Profile;
import dev.hushmax.protocol.Digest;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class KeyDirectoryTest {
  private static final Duration MONTH = Duration.ofDays(30);

  @TempDir private Path folder;
  private final Instant now = Instant.now();

  private KeyDirectory keys(String name) {
    return new KeyDirectory(folder.resolve(name));
  }

  private Member create(String name, Member.Kind role, Instant at) {
    return keys(name)
        .create(name, role, URI.create("https://" + name + ".example"), List.of(), at, MONTH);
  }

  private Consortium consortium() {
    return Consortium.of(
        List.of(
            create("a", Member.Kind.COMPUTE, now),
            create("b", Member.Kind.COMPUTE, now),
            create("s", Member.Kind.SUPPORT, now),
            create("c", Member.Kind.COORDINATOR, now)));
  }

  @Test
  void secretsAreReadableByTheirOwnerAloneAfterRenewalToo() throws IOException {
    Consortium consortium = consortium();
    keys("a").renew(List.of(), now, MONTH);
    new Profile(URI.create("https://c.example"), "token", consortium, null, null)
        .write(folder.resolve("a/profile.json"));

    for (String file :
        List.of(
            KeyDirectory.IDENTITY,
            KeyDirectory.MASTER,
            KeyDirectory.TLS,
            KeyDirectory.HPKE,
            "profile.json")) {
      assertThat(
              PosixFilePermissions.toString(
                  Files.getPosixFilePermissions(folder.resolve("a").resolve(file))))
          .isEqualTo("rw-------");
    }
  }

  @Test
  void aServerWhoseSecretOrCertificateIsNotTheListedOneIsRefused() throws IOException {
    Consortium consortium = consortium();
    assertThat(keys("a").entryIn(consortium)).isEqualTo(consortium.servers().get(0));

    Files.copy(
        folder.resolve("s/master.key"),
        folder.resolve("a/master.key"),
        StandardCopyOption.REPLACE_EXISTING);
    Files.copy(
        folder.resolve("s/tls.pem"),
        folder.resolve("b/tls.pem"),
        StandardCopyOption.REPLACE_EXISTING);

    assertThatThrownBy(() -> keys("a").entryIn(consortium))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("master secret");
    assertThatThrownBy(() -> keys("b").entryIn(consortium))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("TLS certificate");
  }

  @Test
  void theConsortiumIdCoversAllButTheUrls() {
    Consortium consortium = consortium();
    Member lead = consortium.servers().get(0);
    Member other = create("x", Member.Kind.COMPUTE, now);
    Function<Member, Digest> idWith =
        replacement ->
            Consortium.of(
                    consortium.members().stream()
                        .map(member -> member.equals(lead) ? replacement : member)
                        .toList())
                .id();

    assertThat(
            idWith.apply(
                new Member("a", lead.role(), other.url(), lead.identity(), lead.secretHash())))
        .isEqualTo(consortium.id());
    assertThat(
            Stream.of(
                    new Member("x", lead.role(), lead.url(), lead.identity(), lead.secretHash()),
                    new Member("a", lead.role(), lead.url(), other.identity(), lead.secretHash()),
                    new Member("a", lead.role(), lead.url(), lead.identity(), other.secretHash()))
                .map(idWith))
        .doesNotContain(consortium.id());
  }

  @Test
  void trustRefusesAnotherMembersCertificateAndAnExpiredOne() throws CertificateException {
    Member member = create("a", Member.Kind.COMPUTE, now.minus(MONTH.multipliedBy(2)));
    create("b", Member.Kind.COMPUTE, now);
    Trust trust = new Trust(List.of(member));
    Function<String, X509Certificate[]> chain =
        name -> new X509Certificate[] {keys(name).tls().certificate()};

    assertThatThrownBy(() -> trust.checkServerTrusted(chain.apply("b"), "EC"))
        .hasMessageContaining("not issued");
    assertThatThrownBy(() -> trust.checkClientTrusted(chain.apply("a"), "EC"))
        .hasMessageContaining("valid only");
    keys("a").renew(List.of(), now, MONTH);
    trust.checkServerTrusted(chain.apply("a"), "EC");
    assertThat(keys("a").hpkeKeys().keys()).hasSize(2);
    assertThat(keys("a").dropKeysExpiredBefore(now)).isOne();
  }
}
