package dev.hushmax.client.internal;

import dev.hushmax.api.Consortium;
import dev.hushmax.api.InputException;
import dev.hushmax.api.Member;
import dev.hushmax.api.ServerKey;
import dev.hushmax.sealing.keys.KeySignatures;
import java.time.Instant;
import java.util.List;

/** The HPKE keys that a coordinator hands on, which it must not be able to swap. */
public final class OfferedKeys {
  private OfferedKeys() {}

  /** Refuses anything but one signed, unexpired key for each compute server, in their order. */
  public static void verify(List<ServerKey> keys, Consortium consortium, Instant now) {
    List<Member> owners = consortium.computeServers();
    if (keys.size() != owners.size()) {
      throw new InputException(
          "There are %d keys for the consortium's %d compute servers. Send nothing, and tell the coordinator's operator."
              .formatted(keys.size(), owners.size()));
    }
    for (int server = 0; server < owners.size(); server++) {
      KeySignatures.verify(keys.get(server), owners.get(server), now);
    }
  }
}
