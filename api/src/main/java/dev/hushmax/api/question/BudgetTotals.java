package dev.hushmax.api.question;

import dev.hushmax.api.Terms;
import dev.hushmax.api.check.Decimals;
import dev.hushmax.protocol.Neighbours;
import java.math.BigDecimal;

/** What a study adds to the total of each of its contributors. */
public final class BudgetTotals {
  private BudgetTotals() {}

  public static BigDecimal of(Terms terms) {
    return of(terms.epsilonBudget(), terms.neighbours());
  }

  /** Totals are in terms of replacing a record, which is removing one and adding one. */
  public static BigDecimal of(BigDecimal budget, Neighbours neighbours) {
    return Decimals.plain(neighbours == Neighbours.ADD_REMOVE ? budget.add(budget) : budget);
  }
}
