package dev.hushmax.messages;

import dev.hushmax.api.check.Fields;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How the compute and support servers answer the coordinator. */
public record ServerHealth(
    List<Entry> servers,
    @Schema(description = "The fewest contributors that the compute servers allow a new study")
        @Nullable Integer minContributors) {
  /** One server. */
  @Schema(name = "ServerFault")
  public record Entry(
      String name,
      @Schema(description = "Why it cannot work just now; null if it can") @Nullable String fault,
      @Schema(
              description =
                  "Whether it holds studies after a restore, until its operator has checked them")
          @Nullable Boolean holdsStudies) {}

  public ServerHealth {
    servers = Fields.list("servers", servers);
  }
}
