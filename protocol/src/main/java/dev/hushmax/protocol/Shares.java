package dev.hushmax.protocol;

/** One compute server's additive shares mod 2^32 of a run's input. */
public interface Shares {
  /**
   * Reads shares into a fresh array, which the protocol may overwrite.
   *
   * <p>A job reads the summed shares of one whole block of cells. A range check reads the
   * submissions' shares laid end to end. The count is never 0.
   */
  int[] read(long from, int count);

  /** Reads, and takes no array of the wrong length. */
  default int[] exactly(long from, int count) {
    int[] read = read(from, count);
    if (read.length != count) {
      throw new IllegalStateException(
          "Asked for " + count + " shares and got " + read.length + ".");
    }
    return read;
  }
}
