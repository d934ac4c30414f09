package dev.hushmax.protocol;

import dev.hushmax.protocol.internal.bits.Numbers;

/**
 * The bare argmax, as benchmarks measure it: every block, then one final. It adds no noise, so its
 * result is <b>not</b> differentially private.
 */
public final class ArgmaxRun implements Run {
  private final Digest digest;
  private final Committee committee;
  private final Selection steps;

  private ArgmaxRun(Digest context, Committee committee, int items, int bits) {
    ParameterException.requireRange("itemCount", items, 2, Population.MAX_ITEMS);
    ParameterException.requireRange("bits", bits, 1, Integer.SIZE - 1);
    this.digest = Steps.digest("argmax", context, committee, items).add(bits).build();
    this.committee = committee;
    Field field = new Field(items, items, 1);
    this.steps =
        new Selection(
            field,
            bits + 1,
            (block, shares, seat) -> Numbers.of(field.read(block, shares), bits + 1));
  }

  /**
   * Describes the argmax of values from 0 to {@code 2^bits - 1}.
   *
   * @param context must differ between any two runs whose shares may differ
   */
  public static ArgmaxRun of(Digest context, Committee committee, int items, int bits) {
    return new ArgmaxRun(context, committee, items, bits);
  }

  /** The number of blocks. */
  public int blocks() {
    return steps.blocks();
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
