package dev.hushmax.protocol;

import java.util.Objects;

/** One job: every block, then the final of each rank from 1 to {@code top}. */
public final class SelectionRun implements Run {
  private final Digest digest;
  private final Committee committee;
  private final Calibration calibration;
  private final Selection steps;

  private SelectionRun(Digest context, Population population, JobParameters job) {
    committee = population.committee();
    calibration = Calibration.of(population, job);
    digest =
        Steps.digest("selection", context, committee, population.items())
            .add(population.maxCount())
            .add(population.submissions())
            .add(population.neighbours().name())
            .add(population.sitesPerPerson())
            .add(job.epsilon().canonical())
            .add(job.top())
            .add(job.noise().name())
            .add(job.truncateBits())
            .add(Objects.requireNonNullElse(job.minCount(), -1))
            .build();
    Field field = new Field(population.items(), calibration.entrants(), job.top());
    steps = new Selection(field, calibration.ringBits(), new NoisyCounts(field, job, calibration));
  }

  /**
   * Describes a job.
   *
   * @param context must differ between any two runs whose shares may differ, and between two jobs
   *     that are to draw their own noise
   * @throws ParameterException as {@link Calibration#of} does
   */
  public static SelectionRun of(Digest context, Population population, JobParameters job) {
    return new SelectionRun(context, population, job);
  }

  /** The number of blocks. With {@code minCount}, the last may hold only the virtual item. */
  public int blocks() {
    return steps.blocks();
  }

  /** The job's noise, ring and accuracy. */
  public Calibration calibration() {
    return calibration;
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

  Selection steps() {
    return steps;
  }
}
