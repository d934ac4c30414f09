package dev.hushmax.system.ops;

import dev.hushmax.api.Profile;
import dev.hushmax.client.Hushmax;
import dev.hushmax.lab.internal.cluster.ClusterDirectory;
import dev.hushmax.lab.internal.cluster.ClusterLayout;
import dev.hushmax.lab.internal.cluster.LocalCluster;
import dev.hushmax.lab.internal.cluster.ServiceSpec;
import dev.hushmax.lab.internal.database.EmbeddedPostgres;
import dev.hushmax.lab.internal.database.Login;
import dev.hushmax.lab.internal.process.Supervisor;
import dev.hushmax.system.support.Ran;
import dev.hushmax.system.support.Users;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Clock;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.springframework.context.ApplicationContextInitializer;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.support.GenericApplicationContext;
import tools.jackson.databind.JsonNode;

/**
 * Three servers inside this JVM, which a test starts and stops one by one so that it can change
 * their databases in between. Each has a login of its own, as in production.
 */
final class Rig implements AutoCloseable {
  static final String COORDINATOR = "coordinator";
  static final List<String> WITH_DATABASE = List.of(COORDINATOR, "compute-1", "compute-2");

  private final Map<String, ConfigurableApplicationContext> running = new LinkedHashMap<>();
  private final Map<String, Map<String, String>> settings = new HashMap<>();
  private final Set<String> withDefaultPolicy = new HashSet<>();
  private final ClusterDirectory directory;
  private final Supervisor supervisor;
  private final EmbeddedPostgres postgres;
  private final Clock clock;
  private final Hushmax admin;

  /** Uses any keys that are already in {@code home}/keys. */
  Rig(Path home, Clock clock) throws SQLException {
    this.clock = clock;
    directory = ClusterDirectory.open(home, 3, null, false);
    supervisor = new Supervisor(home.resolve("processes.json"), note -> {});
    postgres =
        new EmbeddedPostgres(
            directory.path(), directory.layout().databasePort(), false, supervisor);
    postgres.open(List.of());
    for (String server : WITH_DATABASE) {
      Login own = login(server);
      execute(
          postgres.login("postgres"),
          "create role %s login password '%s'".formatted(own.user(), own.password()));
      execute(postgres.login("postgres"), "create database %1$s owner %1$s".formatted(own.user()));
    }
    admin = LocalCluster.connect(Profile.read(directory.adminProfile()));
  }

  ClusterDirectory directory() {
    return directory;
  }

  Users users() {
    return new Users(admin);
  }

  Login login(String server) {
    String name = server.replace('-', '_');
    Login owner = postgres.login(name);
    return new Login(owner.url(), name, owner.password());
  }

  Login superuser() {
    return postgres.login("postgres");
  }

  static void execute(Login database, String sql) throws SQLException {
    try (Connection connection = database.connect();
        Statement statement = connection.createStatement()) {
      statement.execute(sql);
    }
  }

  /** For the next start of that server. */
  void set(String server, Map<String, String> more) {
    settings.put(server, more);
  }

  /** For the next start of that server, which then has the policy of one that sets none. */
  void dropTrialPolicy(String server) {
    withDefaultPolicy.add(server);
  }

  /** One more of a running server, on a port that nobody calls. The caller closes it. */
  ConfigurableApplicationContext replica(String server) {
    return launch(spec(server).with("server.port", 0));
  }

  /** Starts those that are not running, the coordinator last. */
  void start() {
    List<ClusterLayout.Node> nodes = new ArrayList<>(directory.layout().nodes());
    Collections.reverse(nodes);
    nodes.forEach(node -> running.computeIfAbsent(node.name(), name -> launch(spec(name))));
  }

  private ConfigurableApplicationContext launch(ServiceSpec spec) {
    ApplicationContextInitializer<GenericApplicationContext> withClock =
        context ->
            context.registerBean(
                "testClock", Clock.class, () -> clock, bean -> bean.setPrimary(true));
    return spec.startInProcess(builder -> builder.initializers(withClock));
  }

  private ServiceSpec spec(String server) {
    ServiceSpec trial = directory.spec(server);
    Map<String, String> kept = new HashMap<>(trial.properties());
    if (withDefaultPolicy.contains(server)) {
      kept.keySet().removeIf(key -> key.startsWith("hushmax.policy."));
    }
    return new ServiceSpec(server, trial.role(), kept)
        .withoutManagement()
        .with(WITH_DATABASE.contains(server) ? login(server).properties() : Map.of())
        .with("server.shutdown", "immediate")
        .with(settings.getOrDefault(server, Map.of()))
        .with("logging.threshold.console", "ERROR");
  }

  void stop(String server) {
    running.remove(server).close();
  }

  <T> T bean(String server, Class<T> type) {
    return running.get(server).getBean(type);
  }

  /** Runs {@code hushmax server} as a compute server's operator. */
  Ran operator(String server, Object... words) {
    return Ran.hushmax(
        Stream.of(
                List.of("server"), List.of(words), List.of("--keys", directory.keys(server).path()))
            .flatMap(List::stream)
            .toArray());
  }

  /** Lifts the holds of both compute servers, and says how many there were. */
  int resumeAll() {
    return Stream.of("compute-1", "compute-2")
        .mapToInt(
            server ->
                operator(server, "resume", "--all", "--yes", "--json")
                    .json()
                    .path("resumed")
                    .size())
        .sum();
  }

  /** What a compute server's own ledger has charged to a study, as its operator reads it. */
  BigDecimal spent(String server, UUID study) {
    JsonNode shown = operator(server, "studies", "--json").json();
    return shown.findParents("epsilonSpent").stream()
        .filter(held -> held.path("id").asString().equals(study.toString()))
        .findFirst()
        .orElseThrow()
        .path("epsilonSpent")
        .decimalValue();
  }

  @Override
  public void close() {
    admin.close();
    running.values().parallelStream().forEach(ConfigurableApplicationContext::close);
    supervisor.close();
    directory.close();
  }
}
