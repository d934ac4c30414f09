package dev.hushmax.cli.operator;

import dev.hushmax.api.check.Fields;
import dev.hushmax.cli.Failure;
import dev.hushmax.cli.Terminal;
import dev.hushmax.cli.Text;
import dev.hushmax.messages.Decision;
import dev.hushmax.messages.HeldTerms;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What the commands that decide on a study share: show it, ask, and tell the server. A mixin. */
final class StudyDecision {
  @Parameters(paramLabel = "ID", description = "The study.")
  private @Nullable UUID id;

  @Option(names = "--yes", description = "Do not ask.")
  private boolean yes;

  @Mixin private OwnServer server;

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
    UUID study = Fields.required("ID", id);
    HeldTerms before = server.study(study);
    if (!yes) {
      HeldText.print(new Text(terminal.prose()), before);
      terminal.prose().flush();
      if (!terminal.confirm(question)) {
        throw new Failure("Nothing was changed.");
      }
    }
    HeldTerms after = server.decide(study, decision);
    terminal.result(
        after, text -> HeldText.standing(text.field("Study", after.terms().name()), after.study()));
  }
}
