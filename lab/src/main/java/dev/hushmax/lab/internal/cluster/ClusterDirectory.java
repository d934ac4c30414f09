package dev.hushmax.lab.internal.cluster;

import dev.hushmax.api.Consortium;
import dev.hushmax.api.InputException;
import dev.hushmax.api.Member;
import dev.hushmax.api.Profile;
import dev.hushmax.api.check.Fields;
import dev.hushmax.api.json.AtomicFiles;
import dev.hushmax.api.json.Json;
import dev.hushmax.lab.internal.process.Folders;
import dev.hushmax.lab.internal.process.Orphans;
import dev.hushmax.lab.internal.process.Secrets;
import dev.hushmax.protocol.Committee;
import dev.hushmax.sealing.keys.KeyDirectory;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A cluster's folder, with its keys, consortium and ports. One process at a time holds it. */
public final class ClusterDirectory implements AutoCloseable {
  private static final String LAYOUT = "cluster.json";
  private static final Duration RENEW_WITHIN = Duration.ofDays(30);

  private final Path path;
  private final FileChannel lock;
  private final ClusterLayout layout;
  private final Consortium consortium;

  private ClusterDirectory(Path path, FileChannel lock, ClusterLayout layout) {
    this.path = path;
    this.lock = lock;
    this.layout = layout;
    this.consortium = Consortium.of(layout.nodes().stream().map(this::member).toList());
    AtomicFiles.writePublic(consortiumFile(), Json.pretty(consortium));
    AtomicFiles.writePublic(path.resolve("ca.pem"), consortium.coordinator().identity());
    AtomicFiles.writePublic(path.resolve(LAYOUT), Json.pretty(layout));
    String token = Secrets.keptIn(adminTokenFile());
    if (Files.exists(adminProfile())) {
      // The admin may have rotated their token into this file, which is then its only copy.
      token = Profile.read(adminProfile()).token();
    }
    new Profile(url(), token, consortium, consortium.coordinator().identity(), "admin")
        .write(adminProfile());
  }

  public static boolean exists(Path folder) {
    return Files.exists(folder.resolve(LAYOUT));
  }

  /**
   * Makes the folder or takes it over, ending whatever an earlier owner left running.
   *
   * @param servers null for as before, or else 3
   * @param port the coordinator's; null for as before, or else any
   */
  public static ClusterDirectory open(
      Path folder, @Nullable Integer servers, @Nullable Integer port, boolean externalDatabase) {
    ClusterLayout fresh =
        ClusterLayout.of(new Committee(servers == null ? 3 : servers), externalDatabase);
    if (port != null) {
      Fields.within("--port", port, 1, 65_534);
    }
    if (!exists(folder)) {
      // Before anything is made, so that a port in use leaves nothing behind.
      fresh = fresh.withFreePorts(port);
    }
    Path path = Folders.createPrivate(folder);
    FileChannel lock = lock(path);
    try {
      ClusterLayout layout = exists(path) ? stored(path, servers, externalDatabase) : fresh;
      Orphans.end(Orphans.tag(path));
      Folders.createPrivate(path.resolve("logs"));
      return new ClusterDirectory(path, lock, layout.withFreePorts(port));
    } catch (RuntimeException e) {
      release(lock);
      throw e;
    }
  }

  private static ClusterLayout stored(
      Path path, @Nullable Integer servers, boolean externalDatabase) {
    ClusterLayout layout = Json.readFile(path.resolve(LAYOUT), ClusterLayout.class, "cluster file");
    int had = layout.nodes().size() - 1;
    if (servers != null && servers != had) {
      throw new InputException(
          "%s holds a cluster of %d servers, which cannot change. Leave out --servers, or choose another --dir."
              .formatted(path, had));
    }
    if (layout.externalDatabase() != externalDatabase) {
      throw new InputException(
          externalDatabase
              ? path + " keeps its data in an embedded database. Leave out --database-url."
              : path + " keeps its data in a database of yours. Give the same --database-url.");
    }
    return layout;
  }

  private static FileChannel lock(Path path) {
    String taken =
        "A cluster is already running in " + path + ". Stop it, or choose another --dir.";
    try {
      FileChannel channel =
          FileChannel.open(
              path.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      if (channel.tryLock() == null) {
        channel.close();
        throw new InputException(taken);
      }
      return channel;
    } catch (OverlappingFileLockException e) {
      throw new InputException(taken, e);
    } catch (IOException e) {
      throw new InputException("Cannot write in " + path + ". Choose another --dir.", e);
    }
  }

  private Member member(ClusterLayout.Node node) {
    KeyDirectory keys = keys(node.name());
    // Keys that a finished cluster has lost are never made anew: its data would be lost too.
    if (!exists(path) && !Files.exists(keys.path().resolve(KeyDirectory.MEMBER))) {
      keys.create(
          node.name(),
          node.role(),
          node.url(),
          List.of("localhost"),
          Instant.now(),
          KeyDirectory.DEFAULT_LIFETIME);
    }
    Member made = keys.member();
    Member placed =
        new Member(made.name(), made.role(), node.url(), made.identity(), made.secretHash());
    if (!placed.equals(made)) {
      AtomicFiles.writePublic(keys.path().resolve(KeyDirectory.MEMBER), Json.pretty(placed));
    }
    return placed;
  }

  /** Renews the keys that near expiry. Running servers take the new ones up by themselves. */
  public void renewKeys(Consumer<String> notes) {
    Instant now = Instant.now();
    for (ClusterLayout.Node node : layout.nodes()) {
      KeyDirectory keys = keys(node.name());
      try {
        if (keys.tls().certificate().getNotAfter().toInstant().isBefore(now.plus(RENEW_WITHIN))) {
          keys.renew(List.of(), now, KeyDirectory.DEFAULT_LIFETIME);
          notes.accept("Renewed the keys of " + node.name() + ".");
        }
      } catch (InputException e) {
        notes.accept("Cannot renew the keys of " + node.name() + ": " + e.getMessage());
      }
    }
  }

  /** A service's settings, but for those of its database. */
  public ServiceSpec spec(String name) {
    ClusterLayout.Node node = layout.node(name);
    ServiceSpec spec =
        new ServiceSpec(name, node.role(), Map.of())
            .with("hushmax.keys", keys(name).path())
            .with("hushmax.consortium", consortiumFile())
            .with("server.address", Ports.LOOPBACK)
            .with("server.port", node.port())
            .with("management.server.address", Ports.LOOPBACK)
            .with("management.server.port", node.managementPort());
    return switch (node.role()) {
      case COORDINATOR ->
          spec.with("hushmax.admin-token-file", adminTokenFile())
              .with("hushmax.loopback-port", plainUrl().getPort());
      case COMPUTE -> spec.with(TrialPolicy.SETTINGS);
      case SUPPORT -> spec;
    };
  }

  public Path path() {
    return path;
  }

  public ClusterLayout layout() {
    return layout;
  }

  public Consortium consortium() {
    return consortium;
  }

  public Path consortiumFile() {
    return path.resolve("consortium.json");
  }

  public KeyDirectory keys(String name) {
    return new KeyDirectory(path.resolve("keys").resolve(name));
  }

  public Path adminProfile() {
    return path.resolve("admin.json");
  }

  private Path adminTokenFile() {
    return path.resolve("admin.token");
  }

  public Path logs() {
    return path.resolve("logs");
  }

  public Path log(String name) {
    return logs().resolve(name + ".log");
  }

  public URI url() {
    return layout.coordinator().url();
  }

  public URI plainUrl() {
    return URI.create("http://" + Ports.LOOPBACK + ":" + (layout.coordinator().port() + 1));
  }

  @Override
  public void close() {
    release(lock);
  }

  private static void release(FileChannel lock) {
    try {
      lock.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
