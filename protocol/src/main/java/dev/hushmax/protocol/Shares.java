package dev.hushmax.protocol;

/** One compute server's additive shares mod 2^32 of a run's input. */
public interface Shares {
  /**
   * Reads shares into a fresh array, which the protocol may overwrite.
   *
   * <p>A selection reads the summed shares of one whole block of real items. A range check reads
   * the submissions' shares laid end to end. The count is never 0.
   */
  int[] read(long from, int count);
}
