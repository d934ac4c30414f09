package dev.hushmax.protocol;

/** A parameter that is out of range, or that cannot be combined with another. */
public final class ParameterException extends IllegalArgumentException {
  private final String field;

  /** The message names the cause and the way out. */
  public ParameterException(String field, String message) {
    super(message);
    this.field = field;
  }

  /** The parameter's name in the REST API, such as {@code truncateBits}. */
  public String field() {
    return field;
  }

  public static void requireRange(String field, long value, long least, long greatest) {
    if (value < least || value > greatest) {
      throw new ParameterException(
          field,
          field + " is " + value + ". Choose a value from " + least + " to " + greatest + ".");
    }
  }
}
