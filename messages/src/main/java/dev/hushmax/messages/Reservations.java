package dev.hushmax.messages;

import dev.hushmax.api.check.Fields;
import io.swagger.v3.oas.annotations.media.Schema;
import java.math.BigDecimal;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * What a compute server tells the coordinator of its operator's choices. The server enforces them
 * itself; the coordinator only passes them on.
 *
 * @param studies those in which the server does not take part just now, newest first
 */
public record Reservations(List<Entry> studies, @Nullable BigDecimal maxContributorBudget) {
  public static final int MAX_STUDIES = 5000;
  public static final Reservations NONE = new Reservations(List.of(), null);

  /** One study. */
  @Schema(name = "Reservation")
  public record Entry(UUID study, Consent consent, @Nullable String reason) {}

  public Reservations {
    studies = Fields.list("studies", studies);
  }
}
