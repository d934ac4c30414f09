package dev.hushmax.messages;

import dev.hushmax.api.check.Fields;
import io.swagger.v3.oas.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/**
 * An operator's order to their own compute server, about one study.
 *
 * @param reason shown to analysts and hospitals
 */
public record Decision(Action action, @Nullable String reason) {
  public static final int MAX_REASON_LENGTH = 500;

  /** What an operator can do about a study. */
  @Schema(name = "DecisionAction")
  public enum Action {
    APPROVE,
    REFUSE,
    SUSPEND,
    RESUME,
    ERASE
  }

  public Decision {
    Fields.required("action", action);
    if (reason != null) {
      Fields.line("reason", reason, MAX_REASON_LENGTH);
    }
  }
}
