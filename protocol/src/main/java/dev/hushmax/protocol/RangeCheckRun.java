package dev.hushmax.protocol;

/**
 * Finds the submissions with a count outside {@code 0..maxCount}: every slice, then the verdict.
 */
public final class RangeCheckRun implements Run {
  private final Digest digest;
  private final Committee committee;
  private final RangeCheck steps;

  private RangeCheckRun(
      Digest context, Committee committee, int items, int maxCount, int submissions) {
    Population.requireCounts(items, maxCount, submissions);
    this.digest =
        Steps.digest("range check", context, committee, items)
            .add(maxCount)
            .add(submissions)
            .build();
    this.committee = committee;
    this.steps = new RangeCheck(items, maxCount, submissions);
  }

  /**
   * Describes the check of a frozen list.
   *
   * @param context must differ between any two runs whose shares may differ
   */
  public static RangeCheckRun of(
      Digest context, Committee committee, int items, int maxCount, int submissions) {
    return new RangeCheckRun(context, committee, items, maxCount, submissions);
  }

  /** The number of slices of {@link Protocol#BLOCK} counts. */
  public int slices() {
    return steps.slices();
  }

  @Override
  public Digest digest() {
    return digest;
  }

  @Override
  public Committee committee() {
    return committee;
  }

  @Override
  public void check(Step step) {
    steps.check(step);
  }

  RangeCheck steps() {
    return steps;
  }
}
