package dev.hushmax.cli;

import dev.hushmax.api.Consortium;
import dev.hushmax.api.InputException;
import dev.hushmax.protocol.Digest;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/**
 * Has the user state a consortium's id before it is used. Profiles and exports come from the
 * coordinator, so nothing here shows the id that they hold: it would be copied. A mixin.
 */
public final class Confirmation {
  /** Stands where an id would be shown. */
  public static final String MISSING = "You have not confirmed its id, so it is not shown.";

  public static final String HOW =
      "Get the consortium id from a server's operator, never from the coordinator or from whoever sent your profile.";

  @Option(
      names = "--expect-consortium",
      paramLabel = "ID",
      description =
          "The consortium id that a server's operator gave you. Any other is refused, and this one is remembered.")
  private @Nullable Digest expected;

  /** Whether the id was given before, or is by the flag. A flag that names another refuses. */
  public boolean holdsFor(Consortium consortium, Terminal terminal) {
    if (expected != null) {
      accept(expected.hex(), consortium.id(), terminal);
    }
    return expected != null || terminal.confirmed().has(consortium.id());
  }

  /** Returns the id once it is confirmed, if need be by having it typed. */
  public Digest require(Consortium consortium, boolean mayAsk, Terminal terminal) {
    if (!holdsFor(consortium, terminal)) {
      String question = "You have not confirmed these servers yet. " + HOW + " Type it here:";
      String typed =
          (mayAsk ? terminal.ask(question) : Optional.<String>empty())
              .filter(answer -> !answer.isBlank())
              .orElseThrow(
                  () ->
                      new InputException(
                          "The consortium is not confirmed, so nothing was done. "
                              + HOW
                              + " Give it once with --expect-consortium."));
      accept(typed.replaceAll("[\\s\\h]", ""), consortium.id(), terminal);
    }
    return consortium.id();
  }

  private static void accept(String given, Digest id, Terminal terminal) {
    if (!id.hex().equalsIgnoreCase(given)) {
      throw new InputException(
          "These servers are not the expected ones: their id is not the one that you gave. Check all 64 characters. If they are right, send nothing, and tell the operator who gave them to you.");
    }
    terminal.remember(confirmed -> confirmed.add(id));
  }
}
