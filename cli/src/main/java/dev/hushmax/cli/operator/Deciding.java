package dev.hushmax.cli.operator;

import dev.hushmax.cli.Failure;
import dev.hushmax.cli.Terminal;
import dev.hushmax.cli.Text;
import dev.hushmax.messages.Decision;
import dev.hushmax.messages.HeldTerms;
import java.util.UUID;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What an operator's decisions share: show, ask, and tell the server. A mixin. */
final class Deciding {
  @Option(names = "--yes", description = "Do not ask.")
  private boolean yes;

  @Mixin private OwnServer server;

  OwnServer server() {
    return server;
  }

  void confirm(String question, Terminal terminal) {
    terminal.prose().flush();
    if (!yes && !terminal.confirm(question)) {
      throw new Failure("Nothing was changed.");
    }
  }

  void make(UUID study, Decision decision, String question, Terminal terminal) {
    HeldTerms before = server.study(study);
    if (!yes) {
      HeldText.print(new Text(terminal.prose()), before);
    }
    confirm(question, terminal);
    HeldTerms after = server.decide(study, decision);
    terminal.result(
        after, text -> HeldText.standing(text.field("Study", after.terms().name()), after.study()));
  }
}
