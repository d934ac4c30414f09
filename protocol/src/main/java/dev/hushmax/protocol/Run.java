package dev.hushmax.protocol;

/**
 * One secure computation, described fully enough that its digest fixes every byte of every step.
 */
public sealed interface Run permits SelectionRun, RangeCheckRun, ArgmaxRun {
  /** Covers the protocol's version, the caller's context and every parameter. */
  Digest digest();

  /** The servers that take part. */
  Committee committee();

  /**
   * Accepts the steps that compute servers perform, and those that they ask material for.
   *
   * @throws ParameterException for any other
   */
  void check(Step step);
}
