package dev.hushmax.compute.internal.study;

import dev.hushmax.kit.web.Refusal;

/** The refusal for a row that is not as this server wrote it. */
public final class Damage {
  private Damage() {}

  public static Refusal to(String what) {
    return Refusal.conflict(
        "damaged",
        what
            + " has been damaged or changed in this server's database. Find out who can write to it, and restore it from a backup.");
  }
}
