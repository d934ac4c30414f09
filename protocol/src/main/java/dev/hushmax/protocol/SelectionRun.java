package dev.hushmax.protocol;

import java.util.Objects;

/** One job: every block, then the final of each rank from 1 to {@code top}. */
public final class SelectionRun extends DescribedRun<Selection> implements Run {
  private final Calibration calibration;

  private SelectionRun(Digest.Builder description, Committee committee, NoisyCounts counts) {
    super(
        description,
        committee,
        new Selection(counts.field(), counts.calibration().ringBits(), counts));
    this.calibration = counts.calibration();
  }

  /**
   * Describes a job.
   *
   * @param context must differ between any two runs whose shares may differ, and between two jobs
   *     that are to draw their own noise
   * @throws ParameterException as {@link Calibration#of} does
   */
  public static SelectionRun of(Digest context, Population population, JobParameters job) {
    Calibration calibration = Calibration.of(population, job);
    Digest.Builder description =
        describe("selection", context, population.committee(), population.items())
            .add(population.maxCount())
            .add(population.submissions())
            .add(population.neighbours().name())
            .add(population.sitesPerPerson())
            .add(job.epsilon().canonical())
            .add(job.top())
            .add(job.noise().name())
            .add(job.truncateBits())
            .add(Objects.requireNonNullElse(job.minCount(), -1));
    Field field = new Field(population.items(), calibration.entrants(), job.top());
    return new SelectionRun(
        description, population.committee(), new NoisyCounts(field, job, calibration));
  }

  /** The number of blocks. With {@code minCount}, the last may hold only the virtual item. */
  public int blocks() {
    return steps().blocks();
  }

  /** The job's noise, ring and accuracy. */
  public Calibration calibration() {
    return calibration;
  }
}
