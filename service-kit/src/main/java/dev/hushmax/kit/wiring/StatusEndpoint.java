package dev.hushmax.kit.wiring;

import dev.hushmax.api.release.Release;
import dev.hushmax.kit.Self;
import dev.hushmax.kit.web.Callers;
import dev.hushmax.messages.ServerStatus;
import dev.hushmax.protocol.Protocol;
import dev.hushmax.sealing.keys.HpkeKeys;
import dev.hushmax.sealing.keys.Reloaded;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

/** Lets peers and {@code hushmax doctor} see that this server is the right one and can work. */
@RestController
@Tag(name = "Status")
class StatusEndpoint {
  private final Self self;
  private final DatabaseHealth database;
  private final ObjectProvider<Reloaded<HpkeKeys>> keyRing;

  StatusEndpoint(Self self, DatabaseHealth database, ObjectProvider<Reloaded<HpkeKeys>> keyRing) {
    this.self = self;
    this.database = database;
    this.keyRing = keyRing;
  }

  @GetMapping("/internal/v1/status")
  @Callers(Callers.Who.MEMBERS)
  @Operation(summary = "Show this server's version, consortium and health")
  ServerStatus getStatus() {
    Reloaded<HpkeKeys> ring = keyRing.getIfAvailable();
    return new ServerStatus(
        self.member().name(),
        Release.VERSION,
        Protocol.VERSION,
        self.consortiumId(),
        database.fault(),
        ring == null ? null : ring.get().current());
  }
}
