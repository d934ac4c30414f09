package dev.hushmax.client.http;

import dev.hushmax.api.Problem;
import dev.hushmax.client.HushmaxException;

/** What to tell a user whose coordinator is older than this client. */
public final class Upgrade {
  private Upgrade() {}

  /** An unknown study or job has a code of its own. */
  public static boolean lacksRoute(HushmaxException refusal) {
    return refusal.problem().filter(problem -> "not-found".equals(problem.code())).isPresent();
  }

  public static HushmaxException refusal(String feature) {
    return new HushmaxException(
        new Problem(
            "urn:hushmax:problem:invalid",
            "Bad Request",
            400,
            neededFor(feature),
            "invalid",
            null,
            null));
  }

  static String neededFor(String feature) {
    return "The coordinator runs an earlier release of Hushmax, which lacks %s. Ask its operator to upgrade, or do without. Nothing was created or spent."
        .formatted(feature);
  }
}
