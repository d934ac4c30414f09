package dev.hushmax.api.check;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Whole numbers as a band or a cohort names them: {@code 18..64}, {@code 65..} or {@code ..17}. */
public record NumberRange(long least, long most) {
  private static final Pattern FORM = Pattern.compile("(-?[0-9]{1,10})?\\.\\.(-?[0-9]{1,10})?");

  /** Empty if the text is not a range. */
  public static Optional<NumberRange> parse(String text) {
    Matcher ends = FORM.matcher(text);
    if (!ends.matches() || text.equals("..")) {
      return Optional.empty();
    }
    return Optional.of(
        new NumberRange(
            ends.group(1) == null ? Long.MIN_VALUE : Long.parseLong(ends.group(1)),
            ends.group(2) == null ? Long.MAX_VALUE : Long.parseLong(ends.group(2))));
  }

  /** A fraction is rounded down first, as an age is. */
  public boolean has(long number) {
    return least <= number && number <= most;
  }
}
