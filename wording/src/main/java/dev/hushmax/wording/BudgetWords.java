package dev.hushmax.wording;

import dev.hushmax.api.ContributorBudget;
import java.math.BigDecimal;

/** A hospital's total across studies, as it reads it before submitting. */
public final class BudgetWords {
  private BudgetWords() {}

  public static Line of(ContributorBudget budget) {
    StringBuilder words =
        new StringBuilder(
            "Your submissions to "
                + budget.studies()
                + (budget.studies() == 1 ? " study" : " studies")
                + " come to epsilon "
                + budget.total().toPlainString());
    BigDecimal with = budget.totalWithStudy();
    boolean grows = with != null && with.compareTo(budget.total()) > 0;
    if (with != null) {
      words.append(
          grows ? ", and with this one to " + with.toPlainString() : ", this one included");
    }
    words.append(". That is the coordinator's word, and counts an ADD_REMOVE budget twice.");
    BigDecimal limit = budget.limit();
    boolean over = limit != null && with != null && grows && with.compareTo(limit) > 0;
    if (limit != null) {
      words.append(
          " The limit of "
              + budget.limitedBy()
              + " is "
              + limit.toPlainString()
              + (over ? ", so it will REJECT this submission." : "."));
    }
    return new Line("Your total", words.toString(), over);
  }
}
