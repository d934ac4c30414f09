package dev.hushmax.api;

import dev.hushmax.api.check.Fields;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import java.util.stream.Stream;

/** The accounts that may close a study and spend its budget. */
public record Analysts(
    @Schema(description = "Account names, or * for every analyst", example = "[\"admin\"]")
        List<String> analysts) {
  /** In place of a name: every analyst and admin, whenever their account was made. */
  public static final String EVERYONE = "*";

  public Analysts {
    List<String> given = Fields.list("analysts", analysts);
    List<String> named =
        Fields.accounts("analysts", given.stream().filter(name -> !name.equals(EVERYONE)).toList());
    analysts =
        given.contains(EVERYONE)
            ? Stream.concat(Stream.of(EVERYONE), named.stream()).toList()
            : named;
    if (analysts.isEmpty()) {
      throw InputException.ofField("analysts", "must name at least one account.");
    }
  }

  /** Whether the analyst or admin of this name is one of them. */
  public boolean includes(String name) {
    return analysts.contains(EVERYONE) || analysts.contains(name);
  }
}
