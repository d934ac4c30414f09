package dev.hushmax.protocol.run;

import dev.hushmax.protocol.Checkpoints;
import dev.hushmax.protocol.Committee;
import dev.hushmax.protocol.Digest;
import dev.hushmax.protocol.ParameterException;
import dev.hushmax.protocol.Population;
import dev.hushmax.protocol.StepOrderException;
import dev.hushmax.protocol.internal.ranking.RankingSteps;

/**
 * The bare argmax, as benchmarks measure it. It adds no noise, so its result is <b>not</b>
 * differentially private.
 */
public final class ArgmaxRun extends Run {
  private final RankingSteps steps;

  private ArgmaxRun(Digest context, Committee committee, int items, int bits) {
    super(describe("argmax", context, committee, items).add(bits), committee);
    steps = new RankingSteps(items, bits + 1);
  }

  /**
   * Describes the argmax of values from 0 to {@code 2^bits - 1}.
   *
   * @param context must differ between any two runs whose shares may differ
   */
  public static ArgmaxRun of(Digest context, Committee committee, int items, int bits) {
    ParameterException.requireRange("itemCount", items, 2, Population.MAX_ITEMS);
    ParameterException.requireRange("bits", bits, 1, Integer.SIZE - 1);
    return new ArgmaxRun(context, committee, items, bits);
  }

  /**
   * The index of the first largest value. Throws {@link StepOrderException} until all steps are
   * done.
   */
  public int winner(Checkpoints checkpoints) {
    return steps.firstWinner(checkpoints);
  }

  @Override
  RankingSteps steps() {
    return steps;
  }
}
