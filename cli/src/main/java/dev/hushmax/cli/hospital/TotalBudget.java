package dev.hushmax.cli.hospital;

import dev.hushmax.cli.Terminal;
import dev.hushmax.cli.Text;
import dev.hushmax.client.Hushmax;
import dev.hushmax.wording.BudgetWords;
import java.util.List;
import java.util.UUID;

/** Shows a hospital its total budget across studies. */
final class TotalBudget {
  private TotalBudget() {}

  static void print(Hushmax hushmax, UUID study, Terminal terminal) {
    new Text(terminal.prose())
        .fields(List.of(BudgetWords.of(hushmax.submissions().budget(study))))
        .line("");
  }
}
