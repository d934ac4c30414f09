package dev.hushmax.cli.operator;

import dev.hushmax.api.check.Fields;
import dev.hushmax.cli.Terminal;
import dev.hushmax.messages.Decision;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The study that a command decides on. A mixin. */
final class StudyDecision {
  @Parameters(paramLabel = "ID", description = "The study.")
  private @Nullable UUID id;

  @Mixin private Deciding deciding;

  /** Why a study is held back or ended. A mixin. */
  static final class Reason {
    @Option(
        names = "--reason",
        paramLabel = "TEXT",
        description = "Why, in one line. Analysts and hospitals will read it.")
    private @Nullable String text;

    Decision of(Decision.Action action) {
      return new Decision(action, text);
    }
  }

  void make(Decision decision, String question, Terminal terminal) {
    deciding.make(Fields.required("ID", id), decision, question, terminal);
  }
}
