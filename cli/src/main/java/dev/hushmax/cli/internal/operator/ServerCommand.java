package dev.hushmax.cli.internal.operator;

import dev.hushmax.api.AuditEntry;
import dev.hushmax.api.Consortium;
import dev.hushmax.api.InputException;
import dev.hushmax.api.Member;
import dev.hushmax.api.internal.Decimals;
import dev.hushmax.api.internal.Fields;
import dev.hushmax.api.internal.keys.KeyDirectory;
import dev.hushmax.api.internal.keys.MutualTls;
import dev.hushmax.api.internal.keys.OwnCertificate;
import dev.hushmax.api.internal.peer.HeldStudy;
import dev.hushmax.cli.internal.Terminal;
import dev.hushmax.cli.internal.Text;
import dev.hushmax.cli.internal.study.AuditOptions;
import dev.hushmax.client.internal.Rest;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import okhttp3.OkHttpClient;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The {@code server} commands, which ask a compute server and never the coordinator. */
@Command(name = "server", description = "Read your compute server's own records.")
public final class ServerCommand {
  @Command(name = "studies", description = "List the studies that it holds, with its own ledger.")
  void studies(@Mixin OwnServer server, @Mixin Terminal terminal) {
    terminal.table(
        server.records("studies", HeldStudy.class, 0, Integer.MAX_VALUE),
        List.of("Id", "State", "Submissions", "Bytes", "Jobs", "Spent", "Budget", "Name"),
        study ->
            List.of(
                study.id(),
                study.state(),
                study.submissions(),
                Text.number(study.storedBytes()),
                study.jobs(),
                Decimals.plain(study.epsilonSpent()).toPlainString(),
                Decimals.plain(study.epsilonBudget()).toPlainString(),
                study.name()));
  }

  @Command(name = "audit", description = "Read what it did and what it refused.")
  void audit(@Mixin OwnServer server, @Mixin AuditOptions audit, @Mixin Terminal terminal) {
    audit.print(server.records("audit", AuditEntry.class, audit.offset(), audit.limit()), terminal);
  }

  /** The operator's compute server, which knows its operator by its own certificate. A mixin. */
  static final class OwnServer {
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
      OkHttpClient http = MutualTls.client(new OwnCertificate(keys), at, Duration.ofSeconds(60));
      try (Rest rest = Rest.internal(at.url(), http)) {
        return rest.list(rest.url("records", kind), type, offset, limit);
      }
    }
  }
}
