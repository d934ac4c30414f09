package dev.hushmax.protocol;

/**
 * Finds the submissions with a count outside {@code 0..maxCount}: every slice, then the verdict.
 */
public final class RangeCheckRun extends DescribedRun<RangeCheck> implements Run {
  private RangeCheckRun(Digest.Builder description, Committee committee, RangeCheck steps) {
    super(description, committee, steps);
  }

  /**
   * Describes the check of a frozen list.
   *
   * @param context must differ between any two runs whose shares may differ
   */
  public static RangeCheckRun of(
      Digest context, Committee committee, int items, int maxCount, int submissions) {
    Population.requireCounts(items, maxCount, submissions);
    return new RangeCheckRun(
        describe("range check", context, committee, items).add(maxCount).add(submissions),
        committee,
        new RangeCheck(items, maxCount, submissions));
  }

  /** The number of slices of {@link Protocol#BLOCK} counts. */
  public int slices() {
    return steps().slices();
  }
}
