package dev.hushmax.lab.internal;

import dev.hushmax.api.check.Fields;
import dev.hushmax.cli.Terminal;
import dev.hushmax.cli.Text;
import dev.hushmax.lab.internal.cluster.ClusterDirectory;
import dev.hushmax.lab.internal.cluster.LocalCluster;
import dev.hushmax.lab.internal.cluster.TrialPolicy;
import dev.hushmax.protocol.Digest;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "up",
    description = "Run a lasting cluster on this machine, until Ctrl-C or SIGTERM.",
    footer = {"", "One machine is a trial, not a trust boundary: it holds every server's keys."})
final class UpCommand implements Callable<Integer> {
  private static final String DATABASE_VARIABLE = "HUSHMAX_DATABASE_URL";
  private static final int DEFAULT_PORT = 8443;
  private static final Duration RENEWAL_CHECK = Duration.ofHours(1);

  @Option(
      names = "--dir",
      required = true,
      paramLabel = "DIR",
      description = "Where its keys, database and logs are kept. Run it again there to carry on.")
  private @Nullable Path folder;

  @Option(names = "--servers", paramLabel = "K", description = "3 (default), 5 or 7.")
  private @Nullable Integer servers;

  @Option(
      names = "--port",
      paramLabel = "P",
      description = "HTTPS is on P and plain HTTP on P+1. Default: as last time, or else 8443.")
  private @Nullable Integer port;

  @Option(
      names = "--database-url",
      paramLabel = "URL",
      description =
          "A PostgreSQL to create databases in, as postgresql://user:password@host/db or a JDBC URL."
              + " Default: "
              + DATABASE_VARIABLE
              + ", or else an embedded one.")
  private @Nullable String databaseUrl;

  @Option(
      names = "--demo",
      description = "Add closed studies of made-up hospitals, one with groups and periods.")
  private boolean demo;

  @Option(
      names = "--java-option",
      paramLabel = "OPTION",
      description = "For each server's JVM, as in --java-option=-Xmx2g. Default heap: 512 MB.")
  private List<String> javaOptions = new ArrayList<>();

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "A setting for every server, such as hushmax.peer-timeout=5s.")
  private Map<String, String> settings = new LinkedHashMap<>();

  @Mixin private Terminal terminal;

  record Ready(
      URI url,
      URI console,
      String profile,
      Digest consortiumId,
      @Nullable UUID demoStudy,
      @Nullable UUID demoBreakdown,
      @Nullable UUID demoTable) {}

  @Override
  public Integer call() throws InterruptedException {
    Path home = Fields.required("--dir", folder);
    String database =
        databaseUrl == null ? terminal.environment().get(DATABASE_VARIABLE) : databaseUrl;
    LocalCluster.Builder plan =
        LocalCluster.in(home)
            .servers(servers)
            .port(port == null && !ClusterDirectory.exists(home) ? (Integer) DEFAULT_PORT : port)
            .databaseUrl(database == null || database.isBlank() ? null : database)
            .javaOptions(javaOptions)
            .notes(terminal::note)
            // Being told to stop is how this command is meant to end, so that is a success.
            .afterSignal(() -> Runtime.getRuntime().halt(0));
    settings.forEach(plan::property);
    try (LocalCluster cluster = plan.start()) {
      terminal.remember(confirmed -> confirmed.addTrial(cluster.directory().consortium().id()));
      announce(cluster, demo ? Demos.install(cluster, terminal::note) : List.of());
      while (true) {
        Thread.sleep(RENEWAL_CHECK.toMillis());
        cluster.directory().renewKeys(terminal::note);
      }
    }
  }

  private void announce(LocalCluster cluster, List<UUID> demos) {
    ClusterDirectory directory = cluster.directory();
    Ready ready =
        new Ready(
            directory.url(),
            directory.plainUrl(),
            directory.adminProfile().toString(),
            directory.consortium().id(),
            demos.isEmpty() ? null : demos.get(0),
            demos.isEmpty() ? null : demos.get(1),
            demos.isEmpty() ? null : demos.get(2));
    Text text = new Text(terminal.prose());
    text.line("This is a trial: one machine holds every key, so it is no trust boundary.")
        .line(TrialPolicy.NOTICE)
        .field("Consortium", ready.consortiumId() + " (confirmed for you on this machine)")
        .field("Console", ready.console() + " (sign in with the token in the profile)")
        .field("Swagger UI", ready.console() + "/swagger-ui.html")
        .field("Profile", ready.profile())
        .field("Logs", directory.logs());
    if (!demos.isEmpty()) {
      text.field("Demo study", demos.get(0))
          .field("With groups", demos.get(1))
          .field("A table", ready.console() + "/#/jobs/" + demos.get(2));
    }
    if (terminal.wantsJson()) {
      terminal.printJson(ready);
    }
    text.line("Ready at " + ready.url() + ". Ctrl-C stops it.");
  }
}
