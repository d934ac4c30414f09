package dev.hushmax.kit.run;

import dev.hushmax.api.Member;
import dev.hushmax.kit.Self;
import dev.hushmax.kit.web.Callers;
import dev.hushmax.kit.web.PeerGuard;
import dev.hushmax.messages.RunSpec;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestAttribute;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;

/** Hands a run's shared keys to the members of each set, and to nobody else. */
@RestController
@Tag(name = "Preprocessing")
public class KeysEndpoint {
  private final Self self;
  private final Parties parties;

  KeysEndpoint(Self self, Parties parties) {
    this.self = self;
    this.parties = parties;
  }

  @PostMapping(path = "/internal/v1/keys", produces = MediaType.APPLICATION_OCTET_STREAM_VALUE)
  @Callers(Callers.Who.SERVERS)
  @Operation(summary = "Derive the run's keys that this server owns and shares with the caller")
  byte[] deriveKeys(@RequestBody RunSpec run, @RequestAttribute(PeerGuard.CALLER) Member caller) {
    return parties.party(run).keysFor(self.numberOf(caller));
  }
}
