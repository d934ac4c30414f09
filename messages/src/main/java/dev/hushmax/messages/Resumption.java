package dev.hushmax.messages;

import dev.hushmax.api.check.Fields;
import java.time.Instant;
import java.util.List;
import java.util.UUID;

/**
 * An operator's order to lift the holds that they were shown.
 *
 * @param heldAt as it was shown, so that a later restore is not waved through unseen
 */
public record Resumption(Instant heldAt, List<UUID> studies) {
  public Resumption {
    Fields.required("heldAt", heldAt);
    studies = Fields.list("studies", studies);
    Fields.within("the number of studies", studies.size(), 1, StudiesOnHold.MAX_STUDIES);
  }
}
