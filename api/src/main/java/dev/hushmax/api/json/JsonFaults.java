package dev.hushmax.api.json;

import dev.hushmax.api.InputException;
import dev.hushmax.api.Limits;
import dev.hushmax.api.check.Fields;
import dev.hushmax.protocol.ParameterException;
import java.util.Arrays;
import java.util.Collection;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.exc.InputCoercionException;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.databind.exc.MismatchedInputException;
import tools.jackson.databind.exc.UnrecognizedPropertyException;

/** Turns a JSON parser's exception into words for whoever wrote the JSON. */
public final class JsonFaults {
  /** Servers know an older release by these words, so they stay as they are. */
  public static final String UNKNOWN_FIELD = "is not a known field";

  private JsonFaults() {}

  public static InputException explain(JacksonException fault) {
    for (Throwable cause = fault; cause != null; cause = cause.getCause()) {
      if (cause instanceof InputException input) {
        return input;
      }
      if (cause instanceof ParameterException parameter) {
        return InputException.of(parameter);
      }
      if (cause instanceof StreamConstraintsException) {
        return new InputException(
            "The JSON is nested more than %d deep, has over %d names and values, or has an overlong number or string."
                .formatted(Limits.MAX_JSON_DEPTH, Limits.MAX_JSON_TOKENS));
      }
    }
    String field = path(fault);
    if (fault instanceof UnrecognizedPropertyException unknown) {
      return InputException.ofField(
          field, UNKNOWN_FIELD + ". Use one of " + unknown.getKnownPropertyIds() + ".");
    }
    if (fault instanceof MismatchedInputException mismatch) {
      return field.isEmpty()
          ? new InputException("The JSON must be exactly one object.")
          : InputException.ofField(field, "must be " + expected(mismatch.getTargetType()) + ".");
    }
    if (fault instanceof InputCoercionException && !field.isEmpty()) {
      return InputException.ofField(field, "is out of range.");
    }
    String where = fault.getLocation() == null ? "" : " at line " + fault.getLocation().getLineNr();
    String cause = String.valueOf(fault.getOriginalMessage()).split("[:(\n]", 2)[0].strip();
    return new InputException("The JSON is malformed" + where + ": " + Fields.quote(cause) + ".");
  }

  private static String path(JacksonException fault) {
    StringBuilder path = new StringBuilder();
    for (JacksonException.Reference step : fault.getPath()) {
      if (step.getPropertyName() == null) {
        path.append('[').append(step.getIndex()).append(']');
      } else {
        path.append(path.isEmpty() ? "" : ".").append(step.getPropertyName());
      }
    }
    return Fields.printable(path.substring(0, Math.min(path.length(), Limits.MAX_NAME_LENGTH)));
  }

  /** What a value of this type looks like, to follow "must be". */
  public static String expected(@Nullable Class<?> type) {
    if (type == null) {
      return "of another type";
    }
    if (type.isEnum()) {
      return "one of " + Arrays.toString(type.getEnumConstants());
    }
    return switch (type.getSimpleName()) {
      case "int", "Integer", "long", "Long" -> "a whole number";
      case "BigDecimal", "double" -> "a number";
      case "boolean", "Boolean" -> "true or false";
      case "Instant" -> "a time such as 2030-01-31T12:00:00Z";
      case "LocalDate" -> "a date such as 2030-01-31";
      case "UUID" -> "an id such as 123e4567-e89b-42d3-a456-426614174000";
      case "Digest" -> "64 hexadecimal digits";
      case "String", "URI" -> "text";
      default -> Collection.class.isAssignableFrom(type) ? "a list" : "an object";
    };
  }
}
