package dev.hushmax.kit;

import dev.hushmax.api.Consortium;
import dev.hushmax.api.InputException;
import dev.hushmax.api.Member;
import dev.hushmax.api.check.Fields;
import dev.hushmax.protocol.Committee;
import dev.hushmax.protocol.Digest;
import dev.hushmax.protocol.secret.MasterSecret;
import dev.hushmax.sealing.keys.KeyDirectory;
import dev.hushmax.sealing.keys.OwnCertificate;
import java.nio.file.Path;
import java.util.List;

/** This server: its keys, checked against the consortium file, and its place there. */
public final class Self {
  private final KeyDirectory keys;
  private final Consortium consortium;
  private final Digest consortiumId;
  private final Member member;
  private final MasterSecret secret;
  private final OwnCertificate certificate;

  /** Refuses keys that the consortium does not list for {@code role}. */
  public Self(ServerSettings settings, Member.Kind role) {
    keys = new KeyDirectory(Path.of(Fields.required("hushmax.keys", settings.keys())));
    consortium =
        Consortium.read(Path.of(Fields.required("hushmax.consortium", settings.consortium())));
    consortiumId = consortium.id();
    member = keys.entryIn(consortium);
    if (member.role() != role) {
      throw new InputException(
          "These are the keys of %s, a %s server, but this is the %s service."
              .formatted(member.name(), member.role(), role));
    }
    secret = keys.masterSecret();
    certificate = new OwnCertificate(keys);
  }

  public KeyDirectory keys() {
    return keys;
  }

  public Consortium consortium() {
    return consortium;
  }

  public Digest consortiumId() {
    return consortiumId;
  }

  public Committee committee() {
    return consortium.committee();
  }

  public Member member() {
    return member;
  }

  public MasterSecret secret() {
    return secret;
  }

  public OwnCertificate certificate() {
    return certificate;
  }

  /** This server's number in the protocol. */
  public int number() {
    return numberOf(member);
  }

  public int numberOf(Member server) {
    return consortium.servers().indexOf(server);
  }

  public boolean isLead() {
    return number() == 0;
  }

  /** The compute servers other than this one. */
  public List<Member> otherComputeServers() {
    return consortium.computeServers().stream().filter(other -> !other.equals(member)).toList();
  }
}
