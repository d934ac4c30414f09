package dev.hushmax.messages;

import dev.hushmax.api.check.Fields;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How the compute and support servers answer the coordinator. */
public record ServerHealth(List<Entry> servers) {
  /** One server. */
  @Schema(name = "ServerFault")
  public record Entry(
      String name,
      @Schema(description = "Why it cannot work just now; null if it can")
          @Nullable String fault) {}

  public ServerHealth {
    servers = Fields.list("servers", servers);
  }
}
