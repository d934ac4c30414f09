package dev.hushmax.api;

import dev.hushmax.protocol.ParameterException;
import org.jspecify.annotations.Nullable;

/** Bad input. The message names the cause and the way out, and is fit to show to a user. */
public class InputException extends RuntimeException {
  private final @Nullable String field;

  public InputException(String message) {
    this(message, null, null);
  }

  public InputException(String message, @Nullable Throwable cause) {
    this(message, cause, null);
  }

  private InputException(String message, @Nullable Throwable cause, @Nullable String field) {
    super(message, cause);
    this.field = field;
  }

  /** A fault in one field; {@code complaint} continues a sentence that starts with its name. */
  public static InputException ofField(String field, String complaint) {
    return new InputException(field + " " + complaint, null, field);
  }

  /** The protocol's refusal of a parameter. */
  public static InputException of(ParameterException refusal) {
    return new InputException(String.valueOf(refusal.getMessage()), refusal, refusal.field());
  }

  /** The JSON field at fault, if there is one. */
  public @Nullable String field() {
    return field;
  }
}
