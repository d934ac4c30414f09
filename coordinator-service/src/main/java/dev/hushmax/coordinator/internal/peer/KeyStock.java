package dev.hushmax.coordinator.internal.peer;

import dev.hushmax.api.Member;
import dev.hushmax.api.ServerKey;
import dev.hushmax.api.ServerKeys;
import dev.hushmax.api.json.Json;
import dev.hushmax.kit.Self;
import dev.hushmax.kit.peer.PeerClient;
import dev.hushmax.kit.peer.Transport;
import dev.hushmax.messages.ServerStatus;
import java.time.Clock;
import java.util.Optional;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** The compute servers' signed HPKE keys, stored so that hospitals can submit while one is down. */
@Component
public class KeyStock {
  private final JdbcClient jdbc;
  private final PeerClient client;
  private final Self self;
  private final Clock clock;

  KeyStock(JdbcClient jdbc, PeerClient client, Self self, Clock clock) {
    this.jdbc = jdbc;
    this.client = client;
    this.self = self;
    this.clock = clock;
  }

  public ServerKeys all() {
    return new ServerKeys(self.consortium().computeServers().stream().map(this::current).toList());
  }

  private ServerKey current(Member server) {
    return stored(server)
        .filter(key -> key.expires().isAfter(clock.instant()))
        .orElseGet(
            () -> {
              update(
                  server,
                  client.get(server, "/status", ServerStatus.class, Transport.Patience.PROBE));
              return stored(server).orElseThrow();
            });
  }

  private Optional<ServerKey> stored(Member server) {
    return jdbc.sql("select signed_key from server_key where server = ?")
        .param(server.name())
        .query((row, n) -> Json.LENIENT.readValue(row.getString(1), ServerKey.class))
        .optional();
  }

  void update(Member server, ServerStatus status) {
    ServerKey key = status.key();
    if (key != null && !stored(server).equals(Optional.of(key))) {
      jdbc.sql(
              "insert into server_key values (?, ?) on conflict (server) do update set signed_key = excluded.signed_key")
          .params(server.name(), Json.LENIENT.writeValueAsString(key))
          .update();
    }
  }
}
