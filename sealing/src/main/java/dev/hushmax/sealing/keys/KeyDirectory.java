package dev.hushmax.sealing.keys;

import dev.hushmax.api.Consortium;
import dev.hushmax.api.InputException;
import dev.hushmax.api.Member;
import dev.hushmax.api.check.Fields;
import dev.hushmax.api.identity.Pem;
import dev.hushmax.api.json.AtomicFiles;
import dev.hushmax.api.json.Json;
import dev.hushmax.protocol.secret.MasterSecret;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/**
 * One server's key files. The folder is flat, so that it maps to one Kubernetes Secret. A running
 * server never reads {@value #IDENTITY}, which can stay offline between renewals.
 */
public record KeyDirectory(Path path) {
  public static final String MEMBER = "member.json";
  public static final String IDENTITY = "identity.key";
  public static final String MASTER = "master.key";
  public static final String TLS = "tls.pem";
  public static final String HPKE = "hpke.json";
  public static final Duration DEFAULT_LIFETIME = Duration.ofDays(90);

  /** Makes all of a new server's keys. {@code hosts} are TLS names beside that of {@code url}. */
  public Member create(
      String name, Member.Kind role, URI url, List<String> hosts, Instant now, Duration lifetime) {
    if (Files.exists(path.resolve(MEMBER))) {
      throw new InputException(
          path + " already holds a server's keys. Renew them, or choose an empty folder.");
    }
    Identity identity = Identity.generate(Fields.account("name", name), now);
    MasterSecret secret = MasterSecret.random(new SecureRandom());
    Member member = new Member(name, role, url, Pem.of(identity.certificate()), secret.hash());
    AtomicFiles.writePrivate(path.resolve(IDENTITY), Pem.of(identity.key()));
    AtomicFiles.writePrivate(
        path.resolve(MASTER), Base64.getEncoder().encodeToString(secret.bytes()) + "\n");
    issue(member, identity, hosts, List.of(), now, lifetime);
    // Last, so that a folder with this file is complete.
    AtomicFiles.writePublic(path.resolve(MEMBER), Json.pretty(member));
    return member;
  }

  /** Issues a new TLS certificate and HPKE key, which a running server takes up by itself. */
  public void renew(List<String> moreHosts, Instant now, Duration lifetime) {
    if (member().role() == Member.Kind.COMPUTE && !Files.exists(path.resolve(HPKE))) {
      throw new InputException(
          path
              + " has no "
              + HPKE
              + ". A new one would lack the key that hospitals have been sealing to, and their envelopes could not be opened. Copy the server's "
              + HPKE
              + " here first. If it is lost, add --lost-hpke-keys.");
    }
    renewWithWhatIsLeft(moreHosts, now, lifetime);
  }

  /** As {@link #renew}, but starts a new {@value #HPKE} if there is none. */
  public void renewWithWhatIsLeft(List<String> moreHosts, Instant now, Duration lifetime) {
    Member member = member();
    Identity identity =
        new Identity(
            Pem.privateKey(AtomicFiles.readText(path.resolve(IDENTITY), "identity key")),
            Pem.certificate(member.identity()));
    List<String> hosts = new ArrayList<>(moreHosts);
    if (Files.exists(path.resolve(TLS))) {
      hosts.addAll(tls().hosts());
    }
    issue(
        member,
        identity,
        hosts,
        Files.exists(path.resolve(HPKE)) ? hpkeKeys().keys() : List.of(),
        now,
        lifetime);
  }

  /** Forgets the HPKE keys that expired before {@code time}, but never the current one. */
  public int dropKeysExpiredBefore(Instant time) {
    HpkeKeys ring = hpkeKeys();
    List<HpkeKeys.Entry> kept =
        ring.keys().stream()
            .filter(
                entry ->
                    entry.key().equals(ring.current()) || !entry.key().expires().isBefore(time))
            .toList();
    write(kept);
    return ring.keys().size() - kept.size();
  }

  private void issue(
      Member member,
      Identity identity,
      List<String> hosts,
      List<HpkeKeys.Entry> older,
      Instant now,
      Duration lifetime) {
    Instant expires = now.plus(lifetime).truncatedTo(ChronoUnit.SECONDS);
    Set<String> names = new TreeSet<>(hosts);
    names.add(member.url().getHost().replaceAll("[\\[\\]]", ""));
    TlsCredential tls = identity.issueTls(member.name(), names, now, expires);
    if (!Trust.isIssuedBy(tls.certificate(), member)) {
      throw new InputException(
          path.resolve(IDENTITY) + " is not the key of " + member.name() + ".");
    }
    AtomicFiles.writePrivate(path.resolve(TLS), tls.pem());
    if (member.role() == Member.Kind.COMPUTE) {
      Hpke pair = Hpke.generate();
      List<HpkeKeys.Entry> keys = new ArrayList<>(older);
      keys.add(
          new HpkeKeys.Entry(
              KeySignatures.sign(identity, member.name(), pair.publicKey(), expires),
              Base64.getEncoder().encodeToString(pair.privateKey())));
      write(keys);
    }
  }

  private void write(List<HpkeKeys.Entry> keys) {
    AtomicFiles.writePrivate(path.resolve(HPKE), Json.pretty(new HpkeKeys(1, keys)));
  }

  public Member member() {
    return Json.readFile(path.resolve(MEMBER), Member.class, "member file");
  }

  public MasterSecret masterSecret() {
    String text = AtomicFiles.readText(path.resolve(MASTER), "master secret");
    try {
      return MasterSecret.of(Base64.getDecoder().decode(text.strip()));
    } catch (IllegalArgumentException e) {
      throw new InputException(path.resolve(MASTER) + " is damaged; restore it from a backup.");
    }
  }

  public TlsCredential tls() {
    return TlsCredential.parse(AtomicFiles.readText(path.resolve(TLS), "TLS credential"));
  }

  public HpkeKeys hpkeKeys() {
    return Json.readFile(path.resolve(HPKE), HpkeKeys.class, "HPKE key ring");
  }

  /** This server's entry in the consortium; refuses keys that are not the ones listed there. */
  public Member entryIn(Consortium consortium) {
    String name = member().name();
    Member listed =
        consortium.members().stream()
            .filter(member -> member.name().equals(name))
            .findFirst()
            .orElseThrow(
                () ->
                    new InputException(
                        "The consortium file has no server named "
                            + name
                            + ". Use the file that was made with this server's "
                            + MEMBER
                            + "."));
    if (!masterSecret().hash().equals(listed.secretHash())) {
      throw new InputException(
          "The master secret in %s is not the one that the consortium file lists for %s. Restore %s from a backup, or use the right consortium file."
              .formatted(path, name, MASTER));
    }
    if (!Trust.isIssuedBy(tls().certificate(), listed)) {
      throw new InputException(
          "The TLS certificate in %s was not issued by the identity that the consortium file lists for %s. Run: hushmax keygen --renew"
              .formatted(path, name));
    }
    return listed;
  }
}
