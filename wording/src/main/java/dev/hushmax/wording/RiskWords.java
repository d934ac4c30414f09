package dev.hushmax.wording;

import dev.hushmax.protocol.Neighbours;
import java.math.BigDecimal;

/** What a study's answers can give away, for the hospital that is asked to accept it. */
final class RiskWords {
  static final String REVEALED =
      "Ranked lists of items, and counts with noise, over all submissions together. Where the noise"
          + " is small, a count can come out exact. If one hospital has most of the patients, in all"
          + " or in one group, the answers show what is common there. Who has submitted is no secret.";

  private RiskWords() {}

  /** Under {@code ADD_REMOVE} a diagnosis changes by removing one record and adding another. */
  static String certainty(BigDecimal budget, Neighbours neighbours) {
    double epsilon = budget.doubleValue();
    String start =
        "Someone who thinks it 50% likely that a person has some diagnosis can, from all the answers, become ";
    return neighbours == Neighbours.REPLACE
        ? start + sure(epsilon) + " of it."
        : start
            + sure(2 * epsilon)
            + " of it, and from the same start "
            + sure(epsilon)
            + " of whether the person is in the data at all.";
  }

  /** Even odds grow to at most e^epsilon to 1. That is rounded up, so that it never understates. */
  private static String sure(double epsilon) {
    int perMille = (int) Math.floor(1000 / (1 + Math.exp(-epsilon))) + 1;
    if (perMille > 999) {
      return "practically certain";
    }
    return "at most "
        + (perMille > 990 ? "99." + perMille % 10 : String.valueOf((perMille + 9) / 10))
        + "% sure";
  }
}
