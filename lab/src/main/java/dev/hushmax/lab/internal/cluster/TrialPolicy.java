package dev.hushmax.lab.internal.cluster;

import java.util.Map;

/** A trial's compute servers take any study, since one party holds all their keys anyway. */
public final class TrialPolicy {
  public static final String NOTICE =
      "A trial lifts two defaults of real servers: the limit on a study's budget, and the floor on its contributors.";

  /** The budget is the largest that a study can have, counted twice as under ADD_REMOVE. */
  static final Map<String, String> SETTINGS =
      Map.of(
          "hushmax.policy.max-budget", "2000000",
          "hushmax.policy.min-contributors", "1",
          "hushmax.policy.require-range-check", "false");

  private TrialPolicy() {}
}
