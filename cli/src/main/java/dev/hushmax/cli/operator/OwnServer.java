package dev.hushmax.cli.operator;

import dev.hushmax.api.Consortium;
import dev.hushmax.api.InputException;
import dev.hushmax.api.Member;
import dev.hushmax.api.check.Fields;
import dev.hushmax.client.http.Rest;
import dev.hushmax.messages.Decision;
import dev.hushmax.messages.HeldTerms;
import dev.hushmax.messages.Resumption;
import dev.hushmax.messages.StudiesOnHold;
import dev.hushmax.sealing.keys.KeyDirectory;
import dev.hushmax.sealing.keys.MutualTls;
import dev.hushmax.sealing.keys.OwnCertificate;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The operator's compute server, which knows its operator by its own certificate. A mixin. */
final class OwnServer {
  @Option(
      names = "--keys",
      required = true,
      paramLabel = "DIR",
      description = "The server's key folder.")
  private @Nullable Path folder;

  @Option(
      names = "--consortium",
      paramLabel = "FILE",
      description = "Take its URL from this file. Default: from its member.json.")
  private @Nullable Path consortium;

  @Option(names = "--url", paramLabel = "URL", description = "Reach it here instead.")
  private @Nullable URI url;

  <T> List<T> records(String kind, Class<T> type, long offset, int limit) {
    return call(rest -> rest.list(rest.url("records", kind), type, offset, limit));
  }

  HeldTerms study(UUID id) {
    return call(rest -> rest.get(rest.url("records", "studies", id), HeldTerms.class));
  }

  HeldTerms decide(UUID id, Decision decision) {
    return call(
        rest ->
            rest.send(
                "POST", rest.url("records", "studies", id, "decision"), decision, HeldTerms.class));
  }

  StudiesOnHold onHold() {
    return call(rest -> rest.get(rest.url("records", "holds"), StudiesOnHold.class));
  }

  StudiesOnHold holdAll() {
    return call(
        rest ->
            rest.send(
                "POST",
                rest.url("records", "holds").newBuilder().addQueryParameter("all", "true").build(),
                null,
                StudiesOnHold.class));
  }

  StudiesOnHold lift(Resumption resumption) {
    return call(
        rest ->
            rest.send(
                "POST",
                rest.url("records", "holds", "resumption"),
                resumption,
                StudiesOnHold.class));
  }

  private <T> T call(Function<Rest, T> request) {
    KeyDirectory keys = new KeyDirectory(Fields.required("--keys", folder));
    Member own = consortium == null ? keys.member() : keys.entryIn(Consortium.read(consortium));
    if (own.role() != Member.Kind.COMPUTE) {
      throw new InputException(
          "Only a compute server keeps records of its own, and " + own.name() + " is not one.");
    }
    Member at =
        url == null
            ? own
            : new Member(own.name(), own.role(), url, own.identity(), own.secretHash());
    try (Rest rest = connect(keys, at, Duration.ofSeconds(60))) {
      return request.apply(rest);
    }
  }

  static Rest connect(KeyDirectory keys, Member own, Duration patience) {
    return Rest.internal(own.url(), MutualTls.client(new OwnCertificate(keys), own, patience));
  }
}
