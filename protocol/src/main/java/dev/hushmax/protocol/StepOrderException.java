package dev.hushmax.protocol;

/** A step was asked for before the steps whose checkpoints it reads. */
public final class StepOrderException extends IllegalStateException {
  /** The message names the missing step. */
  public StepOrderException(String message) {
    super(message);
  }
}
