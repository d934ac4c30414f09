package dev.hushmax.api;

import dev.hushmax.api.check.Fields;
import dev.hushmax.api.check.GroupNames;
import dev.hushmax.api.check.NumberRange;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Ranges as people type them, such as {@code 0-17, 18-64, 65+}. As plain values they would fit no
 * file that gives the number itself. This is for new studies only: stored terms are never changed.
 */
final class TypedRanges {
  private static final String NUMBER = "([0-9]{1,9})";
  private static final Pattern BETWEEN =
      Pattern.compile(NUMBER + "(?:(?:-|\u2013|\u2014|to|\\.\\.)" + NUMBER + ")?");
  private static final Pattern OPEN =
      Pattern.compile(
          "(<=?|>=?|\u2264|\u2265|under|over|\\.\\.)?"
              + NUMBER
              + "(\\+|\\.\\.|(?:and|or)(?:over|older|more|above|up))?");

  private TypedRanges() {}

  /** Turns values that are ranges, end to end, into bands, and refuses any other ranges. */
  static @Nullable List<Attribute> attributes(@Nullable List<Attribute> given) {
    return given == null
        ? null
        : Fields.list("attributes", given).stream().map(TypedRanges::settled).toList();
  }

  /** Spells each range as a cohort does, unless it is a value of one of the settled attributes. */
  static @Nullable Map<String, List<String>> cohort(
      @Nullable Map<String, List<String>> given, @Nullable List<Attribute> attributes) {
    Map<String, List<String>> checked = GroupNames.choices("cohort", given);
    if (checked == null) {
      return null;
    }
    Map<String, List<String>> cohort = new LinkedHashMap<>(checked);
    cohort.replaceAll(
        (name, values) -> {
          Optional<Attribute> same =
              Objects.requireNonNullElse(attributes, List.<Attribute>of()).stream()
                  .filter(each -> each.name().equals(name))
                  .findFirst();
          return same.map(Attribute::values).isPresent()
              ? values
              : values.stream()
                  .map(
                      value ->
                          same.isEmpty() && isGrade(name, value)
                              ? value
                              : spelt(value, same.isPresent()))
                  .toList();
        });
    return cohort;
  }

  private static String spelt(String value, boolean banded) {
    return NumberRange.parse(value).isPresent()
        ? value
        : read(value)
            .filter(range -> banded || isWide(range))
            .map(
                range ->
                    (range.least() == Long.MIN_VALUE ? "" : range.least())
                        + ".."
                        + (range.most() == Long.MAX_VALUE ? "" : range.most()))
            .orElse(value);
  }

  private static Attribute settled(Attribute attribute) {
    String name = attribute.name();
    List<String> values = Objects.requireNonNullElse(attribute.values(), List.of());
    List<NumberRange> ranges =
        values.stream()
            .flatMap(value -> read(value).stream())
            .sorted(Comparator.comparingLong(NumberRange::least))
            .toList();
    long wide = ranges.stream().filter(TypedRanges::isWide).count();
    boolean numeric = !values.isEmpty() && ranges.size() == values.size();
    if (values.stream().filter(value -> isGrade(name, value)).count() > 1) {
      return attribute;
    }
    if (numeric && isEndToEnd(ranges) && ranges.get(ranges.size() - 1).most() == Long.MAX_VALUE) {
      return Attribute.banded(name, starts(ranges));
    }
    // Ages such as 0, 18, 65 are the starts of bands, and 1, 2, 3 are codes.
    if (wide > 1 || (numeric && (wide > 0 || (isAge(name) && !isEndToEnd(ranges))))) {
      throw InputException.ofField(
          "attributes",
          "gives %s the values %s, which would not fit a file that holds the number itself. Give bands instead, by where each starts: %s. The last band has no end, and other is always added."
              .formatted(
                  name,
                  Fields.quote(String.join(", ", values)),
                  String.join(
                      ", ", starts(ranges).stream().limit(20).map(String::valueOf).toList())));
    }
    return attribute;
  }

  private static List<Integer> starts(List<NumberRange> ranges) {
    List<Long> starts = new ArrayList<>(ranges.stream().map(NumberRange::least).toList());
    NumberRange last = ranges.get(ranges.size() - 1);
    if (isWide(last) && last.most() != Long.MAX_VALUE) {
      starts.add(last.most() + 1);
    }
    return starts.stream().map(start -> (int) Math.max(0, start)).distinct().toList();
  }

  private static boolean isEndToEnd(List<NumberRange> ranges) {
    for (int at = 1; at < ranges.size(); at++) {
      if (ranges.get(at).least() - 1 != ranges.get(at - 1).most()) {
        return false;
      }
    }
    return true;
  }

  private static boolean isWide(NumberRange range) {
    return range.least() < range.most();
  }

  private static boolean isAge(String name) {
    return name.toLowerCase(Locale.ROOT).matches("age([-_].*|group|band)?");
  }

  /** A laboratory's 2+ does not take in its 3+. */
  private static boolean isGrade(String name, String value) {
    return !isAge(name) && value.matches("[1-4]\\+");
  }

  /** Empty for words, and for a season such as 2019-2020. */
  private static Optional<NumberRange> read(String value) {
    String text =
        value.toLowerCase(Locale.ROOT).replace(" ", "").replaceFirst("years?|yrs?|y$", "");
    Matcher ends = BETWEEN.matcher(text);
    if (ends.matches()) {
      long least = Long.parseLong(ends.group(1));
      long most = ends.group(2) == null ? least : Long.parseLong(ends.group(2));
      boolean season = least >= 1900 && most == least + 1;
      return least > most || season ? Optional.empty() : Optional.of(new NumberRange(least, most));
    }
    Matcher open = OPEN.matcher(text);
    if (!open.matches()) {
      return Optional.empty();
    }
    long edge = Long.parseLong(open.group(2));
    return Optional.of(
        switch (Objects.toString(open.group(1), "")) {
          case "<", "under" -> new NumberRange(Long.MIN_VALUE, edge - 1);
          case "<=", "\u2264", ".." -> new NumberRange(Long.MIN_VALUE, edge);
          case ">", "over" -> new NumberRange(edge + 1, Long.MAX_VALUE);
          default -> new NumberRange(edge, Long.MAX_VALUE);
        });
  }
}
