package dev.hushmax.api;

import dev.hushmax.api.check.Fields;
import java.util.List;

/** The current key of each compute server, the lead's first. */
public record ServerKeys(List<ServerKey> keys) {
  public ServerKeys {
    keys = Fields.list("keys", keys);
  }
}
