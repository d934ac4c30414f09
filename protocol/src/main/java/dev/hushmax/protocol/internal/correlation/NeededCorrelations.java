package dev.hushmax.protocol.internal.correlation;

import dev.hushmax.protocol.Committee;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * The correlations that a step takes, in order. It depends on the run and the step alone, which
 * lets a support server answer for a whole step at once without seeing any of it.
 */
public final class NeededCorrelations {
  /** Names a method of {@link Correlations}. */
  public enum Kind {
    TRIPLE,
    EDA_BIT,
    DOUBLE_BIT,
    MATCH
  }

  /**
   * One call.
   *
   * @param size a triple's fan-out, or the width of anything else
   */
  public record Need(Kind kind, int lanes, int size) {}

  private final boolean dealt;
  private final List<Need> needs = new ArrayList<>();

  /** No needs yet. */
  public NeededCorrelations(Committee committee) {
    this.dealt = committee.servers() == 3;
  }

  /** Whether a dealer makes the correlations, and so adds products of neighbouring bits. */
  public boolean dealt() {
    return dealt;
  }

  public void add(Kind kind, int lanes, int size) {
    needs.add(new Need(kind, lanes, size));
  }

  public List<Need> all() {
    return Collections.unmodifiableList(needs);
  }
}
