package dev.hushmax.cli.hospital;

import dev.hushmax.cli.Terminal;
import dev.hushmax.cli.Text;
import dev.hushmax.client.Hushmax;
import dev.hushmax.client.HushmaxException;
import dev.hushmax.wording.BudgetWords;
import java.util.List;
import java.util.UUID;

/** Shows a hospital its total budget across studies. */
final class TotalBudget {
  private TotalBudget() {}

  /** Shows nothing with a coordinator of 0.1.0, which keeps no totals. */
  static void print(Hushmax hushmax, UUID study, Terminal terminal) {
    try {
      new Text(terminal.prose())
          .fields(List.of(BudgetWords.of(hushmax.submissions().budget(study))))
          .line("");
    } catch (HushmaxException e) {
      if (e.problem().filter(problem -> problem.status() == 404).isEmpty()) {
        throw e;
      }
    }
  }
}
