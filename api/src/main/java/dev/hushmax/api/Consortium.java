package dev.hushmax.api;

import dev.hushmax.api.check.Fields;
import dev.hushmax.api.identity.IdentityKeys;
import dev.hushmax.api.json.Json;
import dev.hushmax.protocol.Committee;
import dev.hushmax.protocol.Digest;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;

/** The public consortium file. The first compute server is the lead. */
public record Consortium(int version, List<Member> members) {
  public Consortium {
    if (version != 1) {
      throw InputException.ofField(
          "version", version + " of the consortium file is unknown here; upgrade Hushmax.");
    }
    members =
        Fields.list("members", members).stream()
            .sorted(Comparator.comparing(Member::role))
            .toList();
    int compute = withRole(members, Member.Kind.COMPUTE).size();
    int support = withRole(members, Member.Kind.SUPPORT).size();
    if (members.size() != compute + support + 1
        || compute != support + 1
        || support < 1
        || support > 3) {
      throw InputException.ofField(
          "members",
          "must be one coordinator with 2 compute and 1 support server, 3 and 2, or 4 and 3.");
    }
    requireDistinct(members, "name", Member::name);
    requireDistinct(
        members, "identity", member -> ByteBuffer.wrap(IdentityKeys.encoded(member.identity())));
    requireDistinct(members, "master secret", Member::secretHash);
  }

  public static Consortium of(List<Member> members) {
    return new Consortium(1, members);
  }

  public static Consortium read(Path file) {
    return Json.readFile(file, Consortium.class, "consortium file");
  }

  private static List<Member> withRole(List<Member> members, Member.Kind role) {
    return members.stream().filter(member -> member.role() == role).toList();
  }

  private static <T> void requireDistinct(
      List<Member> members, String what, Function<Member, T> key) {
    if (members.stream().map(key).distinct().count() < members.size()) {
      throw InputException.ofField("members", "must each have their own " + what + ".");
    }
  }

  /** The digest of all but the URLs, which a hospital confirms once and then pins. */
  public Digest id() {
    Digest.Builder id = Digest.builder("hushmax consortium v1");
    for (Member member : members) {
      id.add(member.name())
          .add(member.role().name())
          .add(IdentityKeys.encoded(member.identity()))
          .add(member.secretHash());
    }
    return id.build();
  }

  public Member coordinator() {
    return members.get(0);
  }

  /** The compute servers, then the support servers: a place here is a number in the protocol. */
  public List<Member> servers() {
    return members.subList(1, members.size());
  }

  public List<Member> computeServers() {
    return servers().subList(0, committee().computeServers());
  }

  public Committee committee() {
    return new Committee(members.size() - 1);
  }
}
