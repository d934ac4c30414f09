package dev.hushmax.system.ops;

import dev.hushmax.lab.internal.cluster.Ports;
import dev.hushmax.lab.internal.database.EmbeddedPostgres;
import dev.hushmax.lab.internal.database.Login;
import dev.hushmax.lab.internal.process.Folders;
import dev.hushmax.lab.internal.process.Supervisor;
import dev.hushmax.system.support.Sql;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;

/** A PostgreSQL for one server alone, whose files a test copies and puts back. */
final class OwnPostgres implements AutoCloseable {
  private final Path home;
  private final Path data;
  private final int port = new Ports().prefer(0);
  private Supervisor supervisor;
  private Login login;

  OwnPostgres(Path home) {
    this.home = Folders.createPrivate(home);
    this.data = home.resolve(EmbeddedPostgres.NAME);
    start();
  }

  private void start() {
    supervisor = new Supervisor(home.resolve("processes.json"), note -> {});
    EmbeddedPostgres postgres = new EmbeddedPostgres(home, port, false, supervisor);
    postgres.open(List.of("own"));
    login = postgres.login("own");
  }

  Login login() {
    return login;
  }

  /** What a snapshot of the disk holds, or a standby that hears nothing from here on. */
  Path copy() throws IOException {
    Path copy = Folders.createPrivate(home.resolve(UUID.randomUUID().toString()));
    close();
    Recorded.copy(data, copy);
    start();
    return copy;
  }

  /** Starts on a copy as after a crash, which keeps the timeline. */
  void revertTo(Path copy) {
    close();
    Folders.delete(data);
    Folders.rename(copy, data);
    start();
  }

  /** Starts on a copy as a standby, and promotes it. */
  void failOverTo(Path copy) throws IOException {
    Files.createFile(copy.resolve("standby.signal"));
    revertTo(copy);
    try (Sql standby = new Sql(login)) {
      standby.texts("select pg_promote()");
    }
  }

  @Override
  public void close() {
    supervisor.close();
  }
}
