package dev.hushmax.lab.internal.database;

import dev.hushmax.cli.Failure;
import dev.hushmax.lab.internal.process.Child;
import dev.hushmax.lab.internal.process.Folders;
import dev.hushmax.lab.internal.process.Logs;
import dev.hushmax.lab.internal.process.Orphans;
import dev.hushmax.lab.internal.process.Polling;
import dev.hushmax.lab.internal.process.Secrets;
import dev.hushmax.lab.internal.process.Supervisor;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A PostgreSQL in a cluster's folder: on loopback only, behind a password, and supervised. */
public final class EmbeddedPostgres implements ClusterDatabase {
  public static final String NAME = "postgres";
  private static final String USER = "hushmax";
  private static final Duration START_LIMIT = Duration.ofMinutes(5);

  private final Path home;
  private final Path data;
  private final Path passwordFile;
  private final Path log;
  private final int port;
  private final boolean durable;
  private final Supervisor supervisor;

  /** One that is not {@code durable} does not sync to disk, and is only fit to be thrown away. */
  public EmbeddedPostgres(Path home, int port, boolean durable, Supervisor supervisor) {
    this.home = home;
    this.data = home.resolve(NAME);
    this.passwordFile = home.resolve("postgres.password");
    this.log = home.resolve("logs").resolve(NAME + ".log");
    this.port = port;
    this.durable = durable;
    this.supervisor = supervisor;
  }

  @Override
  public void open(List<String> names) {
    Folders.createPrivate(home.resolve("logs"));
    PostgresPrograms programs = PostgresPrograms.unpacked();
    Login first = login("postgres");
    if (!Files.exists(data)) {
      initialise(programs);
    }
    programs.handOver(data);
    supervisor.add(
        new Child(NAME, NAME, log, () -> server(programs), process -> stop(programs, process)));
    supervisor.await(
        START_LIMIT,
        () -> {
          try {
            first.createMissing(names);
            return Optional.empty();
          } catch (SQLException e) {
            if ("28P01".equals(e.getSQLState())) {
              throw new Failure(passwordFile + " is not the database's password. Restore it.", e);
            }
            return Optional.of("PostgreSQL: " + e.getMessage());
          }
        });
  }

  /** Under another name until it is whole, so that a kill part-way leaves nothing to mistake. */
  private void initialise(PostgresPrograms programs) {
    Path draft = home.resolve(NAME + ".new");
    Folders.delete(draft);
    programs.handOver(Folders.createPrivate(draft));
    List<String> arguments =
        new ArrayList<>(
            List.of(
                "--pgdata=" + draft,
                "--username=" + USER,
                "--pwfile=" + passwordFile,
                "--auth=scram-sha-256",
                "--encoding=UTF8",
                "--no-locale",
                "--no-instructions",
                "--set=cluster_name=" + tag()));
    if (!durable) {
      arguments.add("--no-sync");
    }
    if (!Polling.succeeds(logged(programs.process("initdb", arguments)), START_LIMIT)) {
      throw new Failure("PostgreSQL could not be set up: " + Logs.lastWords(log));
    }
    Folders.rename(draft, data);
  }

  private ProcessBuilder server(PostgresPrograms programs) {
    // The backends of a killed server would hold its memory. With them gone the lock file is
    // stale for certain, even if its pid has since been given to some other process.
    Orphans.end(tag());
    Folders.delete(data.resolve("postmaster.pid"));
    return logged(
        programs.process(
            "postgres",
            List.of(
                "--cluster_name=" + tag(),
                "-D",
                data.toString(),
                "--port=" + port,
                "--listen_addresses=127.0.0.1",
                "--unix_socket_directories=",
                "--max_connections=200",
                "--fsync=" + (durable ? "on" : "off"),
                "--log_checkpoints=off",
                // The details of an error would quote rows.
                "--log_error_verbosity=terse")));
  }

  /** SIGINT, since on SIGTERM it would wait for every client to leave. */
  private void stop(PostgresPrograms programs, Process server) {
    List<String> signal = List.of("kill", durable ? "INT" : "QUIT", Long.toString(server.pid()));
    Polling.succeeds(logged(programs.process("pg_ctl", signal)), Duration.ofSeconds(10));
  }

  private String tag() {
    return Orphans.tag(home) + "-db";
  }

  private ProcessBuilder logged(ProcessBuilder process) {
    return process
        .directory(home.toFile())
        .redirectErrorStream(true)
        .redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile()));
  }

  @Override
  public Login login(String name) {
    return new Login(
        "jdbc:postgresql://127.0.0.1:" + port + "/" + name + "?sslmode=disable",
        USER,
        Secrets.keptIn(passwordFile));
  }
}
