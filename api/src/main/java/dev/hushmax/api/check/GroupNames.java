package dev.hushmax.api.check;

import dev.hushmax.api.InputException;
import dev.hushmax.api.Limits;
import dev.hushmax.protocol.CellLayout;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The rules for attributes' names and values. They leave {@code name=a,b} with one reading. */
public final class GroupNames {
  /** The name that stands for a study's slices. */
  public static final String PERIOD = "period";

  /** The slice of the whole period. */
  public static final String ALL = "all";

  private static final Pattern NAME = Pattern.compile("[A-Za-z][A-Za-z0-9_-]{0,31}");

  private GroupNames() {}

  /** The name of an attribute, or of a property in a cohort. */
  public static String name(String field, @Nullable String name) {
    if (name == null || !NAME.matcher(name).matches()) {
      throw InputException.ofField(
          field,
          "needs names of 1 to 32 letters, digits, _ or -, starting with a letter, but has "
              + (name == null ? "one missing." : Fields.quote(name) + "."));
    }
    if (name.equalsIgnoreCase(PERIOD)) {
      throw InputException.ofField(
          field, "cannot use the name period, which stands for the slices that periods makes.");
    }
    return name;
  }

  /** At least one value, and no two that differ only in case. */
  public static List<String> values(String field, String name, @Nullable List<String> values) {
    if (values == null || values.isEmpty() || values.size() > CellLayout.MAX_GROUPS) {
      throw InputException.ofField(
          field,
          "must give %s 1 to %d values.".formatted(Fields.quote(name), CellLayout.MAX_GROUPS));
    }
    Set<String> seen = new HashSet<>();
    for (String value : Fields.list(field, values)) {
      Fields.line(field, value, Limits.MAX_CODE_LENGTH);
      if (value.contains(",") || !value.equals(value.strip())) {
        throw InputException.ofField(
            field, "cannot have a value with a comma or an outer space: " + Fields.quote(value));
      }
      if (!seen.add(value.toLowerCase(Locale.ROOT))) {
        throw InputException.ofField(
            field,
            "gives %s the value %s twice; keep one."
                .formatted(Fields.quote(name), Fields.quote(value)));
      }
    }
    return List.copyOf(values);
  }

  /** Values for each of some names, sorted by name; null if there are none. */
  public static @Nullable Map<String, List<String>> choices(
      String field, @Nullable Map<String, List<String>> choices) {
    if (choices == null || choices.isEmpty()) {
      return null;
    }
    Fields.within("the number of names in " + field, choices.size(), 1, Limits.MAX_ATTRIBUTES + 1);
    Map<String, List<String>> sorted = new TreeMap<>();
    choices.forEach((name, values) -> sorted.put(name, values(field, name, values)));
    return Collections.unmodifiableMap(sorted);
  }
}
