package dev.hushmax.lab.internal.cluster;

import dev.hushmax.api.Member;
import dev.hushmax.api.Profile;
import dev.hushmax.client.Hushmax;
import dev.hushmax.lab.internal.database.ClusterDatabase;
import dev.hushmax.lab.internal.database.EmbeddedPostgres;
import dev.hushmax.lab.internal.database.ExternalPostgres;
import dev.hushmax.lab.internal.database.Login;
import dev.hushmax.lab.internal.process.Child;
import dev.hushmax.lab.internal.process.Folders;
import dev.hushmax.lab.internal.process.Jvm;
import dev.hushmax.lab.internal.process.Orphans;
import dev.hushmax.lab.internal.process.Polling;
import dev.hushmax.lab.internal.process.Supervisor;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ConfigurableApplicationContext;

/** A running consortium on loopback, with its PostgreSQL. It stops when this JVM does. */
public final class LocalCluster implements AutoCloseable {
  private static final Duration START_LIMIT = Duration.ofMinutes(10);

  private final Builder plan;
  private final ClusterDirectory directory;
  private final Supervisor supervisor;
  private final ClusterDatabase database;
  private final InProcessServices contexts = new InProcessServices();
  private final Hushmax admin;
  private final Thread onSignal = new Thread(this::stopOnSignal, "cluster-stop");
  private boolean closed;

  private LocalCluster(
      Builder plan, ClusterDirectory directory, @Nullable ClusterDatabase external) {
    this.plan = plan;
    this.directory = directory;
    this.supervisor = new Supervisor(directory.path().resolve("processes.json"), plan.notes);
    this.database =
        external == null
            ? new EmbeddedPostgres(
                directory.path(),
                directory.layout().databasePort(),
                plan.folder != null,
                supervisor)
            : external;
    this.admin = connect(Profile.read(directory.adminProfile()));
  }

  /** A cluster that lasts in {@code folder}. */
  public static Builder in(Path folder) {
    return new Builder(folder);
  }

  /** A cluster in a temporary folder, which closing deletes. Its database does not sync to disk. */
  public static Builder throwaway() {
    return new Builder(null).management(false);
  }

  /** Connects to a local cluster, which is never behind a proxy, and whose keys were made here. */
  public static Hushmax connect(Profile profile) {
    return Hushmax.builder(profile)
        .expectConsortium(profile.consortium().id())
        .environment(Map.of())
        .patience(Duration.ofMinutes(2))
        .connect();
  }

  private void launch() {
    Runtime.getRuntime().addShutdownHook(onSignal);
    directory.renewKeys(plan.notes);
    List<ClusterLayout.Node> nodes = directory.layout().nodes();
    Optional<Jvm> jvm = plan.inProcess ? Optional.empty() : Optional.of(Jvm.trained(plan.notes));
    plan.notes.accept("Starting a coordinator and " + (nodes.size() - 1) + " servers...");
    database.open(
        nodes.stream().filter(ClusterLayout.Node::hasDatabase).map(this::databaseName).toList());
    List<ServiceSpec> specs = nodes.stream().map(node -> spec(node.name())).toList();
    if (jvm.isEmpty()) {
      contexts.start(specs, directory.log("services"));
    } else {
      specs.forEach(spec -> supervise(spec, jvm.get()));
    }
    awaitReady();
  }

  private void supervise(ServiceSpec spec, Jvm jvm) {
    List<String> options = new ArrayList<>(plan.javaOptions);
    options.add(0, "-Dhushmax.cluster=" + Orphans.tag(directory.path()));
    Path log = directory.log(spec.name());
    supervisor.add(
        new Child(
            spec.name(),
            spec.role().name().toLowerCase(Locale.ROOT),
            log,
            () -> spec.process(jvm, options, log),
            Process::destroy));
  }

  /** On a PostgreSQL that others use too, the consortium's id keeps clusters apart. */
  private String databaseName(ClusterLayout.Node node) {
    String name = node.name().replace('-', '_');
    return directory.layout().externalDatabase()
        ? "hushmax_" + directory.consortium().id().hex().substring(0, 12) + "_" + name
        : name;
  }

  /** Returns once every server can work. */
  public void awaitReady() {
    directory.consortium().members().forEach(member -> awaitReady(member.name()));
    supervisor.await(START_LIMIT, () -> Readiness.missingKeys(admin.profile()));
  }

  public void awaitReady(String name) {
    Member server =
        directory.consortium().members().get(nodes().indexOf(directory.layout().node(name)));
    supervisor.await(START_LIMIT, () -> Readiness.obstacle(directory, server));
  }

  /** All the settings that a service of this cluster runs with. */
  public ServiceSpec spec(String name) {
    ServiceSpec spec =
        plan.management ? directory.spec(name) : directory.spec(name).withoutManagement();
    if (directory.layout().node(name).hasDatabase()) {
      spec = spec.with(login(name).properties());
    }
    return plan.adjust.apply(spec.with(plan.properties));
  }

  /** How to reach the database of the coordinator or a compute server. */
  public Login login(String name) {
    return database.login(databaseName(directory.layout().node(name)));
  }

  public List<ClusterLayout.Node> nodes() {
    return directory.layout().nodes();
  }

  public ClusterDirectory directory() {
    return directory;
  }

  /** Knows each process by name, {@code postgres} included. */
  public Supervisor supervisor() {
    return supervisor;
  }

  /** A service of a cluster that runs in this JVM. */
  public ConfigurableApplicationContext context(String name) {
    return contexts.context(name);
  }

  /** A connection as {@code admin}, which the cluster closes. */
  public Hushmax admin() {
    return admin;
  }

  private void stopOnSignal() {
    plan.notes.accept("Stopping...");
    stop();
    plan.afterSignal.run();
  }

  private synchronized void stop() {
    if (closed) {
      return;
    }
    closed = true;
    admin.close();
    contexts.close();
    supervisor.close();
    directory.close();
    if (plan.folder == null) {
      Folders.delete(directory.path());
    }
  }

  @Override
  public void close() {
    stop();
    try {
      Runtime.getRuntime().removeShutdownHook(onSignal);
    } catch (IllegalStateException shuttingDown) {
      // What went wrong meanwhile came of the signal, and is not worth reporting.
      Polling.forJvmToEnd();
    }
  }

  /** How a cluster is to run. Null leaves a choice as the folder has it, or at its default. */
  public static final class Builder {
    private final @Nullable Path folder;
    private final Map<String, String> properties = new TreeMap<>();
    private @Nullable Integer servers;
    private @Nullable Integer port;
    private @Nullable String databaseUrl;
    private boolean inProcess;
    private boolean management = true;
    private List<String> javaOptions = List.of();
    private UnaryOperator<ServiceSpec> adjust = UnaryOperator.identity();
    private Consumer<String> notes = note -> {};
    private Runnable afterSignal = () -> {};

    private Builder(@Nullable Path folder) {
      this.folder = folder;
    }

    public Builder servers(@Nullable Integer value) {
      servers = value;
      return this;
    }

    public Builder port(@Nullable Integer value) {
      port = value;
      return this;
    }

    public Builder databaseUrl(@Nullable String value) {
      databaseUrl = value;
      return this;
    }

    /** Runs the services inside this JVM, and sends all of this JVM's logging to one file. */
    public Builder inProcess() {
      inProcess = true;
      return this;
    }

    /** Whether each service opens its port for health and metrics. */
    public Builder management(boolean value) {
      management = value;
      return this;
    }

    public Builder javaOptions(List<String> value) {
      javaOptions = List.copyOf(value);
      return this;
    }

    /** A property for every service. */
    public Builder property(String key, String value) {
      properties.put(key, value);
      return this;
    }

    /** Has the last word on each service's properties. */
    public Builder adjust(UnaryOperator<ServiceSpec> value) {
      adjust = value;
      return this;
    }

    /** Is told what happens, in sentences. */
    public Builder notes(Consumer<String> value) {
      notes = value;
      return this;
    }

    /** Runs once a signal has stopped the cluster. */
    public Builder afterSignal(Runnable value) {
      afterSignal = value;
      return this;
    }

    /** Returns once every server can work. */
    public LocalCluster start() {
      ClusterDatabase external = databaseUrl == null ? null : ExternalPostgres.at(databaseUrl);
      Path home = folder == null ? Folders.temporary() : folder;
      LocalCluster cluster =
          new LocalCluster(
              this, ClusterDirectory.open(home, servers, port, external != null), external);
      try {
        cluster.launch();
        return cluster;
      } catch (RuntimeException e) {
        cluster.close();
        throw e;
      }
    }
  }
}
