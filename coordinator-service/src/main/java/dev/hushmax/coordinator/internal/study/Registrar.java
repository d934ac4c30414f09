package dev.hushmax.coordinator.internal.study;

import dev.hushmax.api.Member;
import dev.hushmax.coordinator.internal.peer.ComputeServers;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Tells a compute server of a stored study, which it may have missed or lost. */
@Component
public class Registrar {
  private final JdbcClient jdbc;
  private final ComputeServers servers;

  Registrar(JdbcClient jdbc, ComputeServers servers) {
    this.jdbc = jdbc;
    this.servers = servers;
  }

  /** By the time of its creation, a restored server tells a study that it lost from a new one. */
  public void register(Member server, Charter study) {
    servers.register(
        server,
        study.spec(),
        jdbc.sql("select created_at from study where id = ?")
            .param(study.id())
            .query((row, n) -> row.getTimestamp(1).toInstant())
            .single());
  }
}
