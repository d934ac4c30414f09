package dev.hushmax.api.typed;

import dev.hushmax.api.Item;
import dev.hushmax.api.check.CodePattern;
import dev.hushmax.api.check.ListSystems;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Ranges and wildcards as people write them, turned into a {@link CodePattern}'s text. That is done
 * once, where they are typed, so that stored terms keep their digest and their meaning.
 */
public final class WrittenPatterns {
  private static final String ICD10 = "[A-Za-z]\\d[\\dABab](?:\\.?\\d{1,2})?";
  private static final String ICD9 = "[Ee]?\\d{3}(?:\\.\\d{1,2})?";
  private static final String ANY_END = "(?:\\.?[xX]{1,3}|\\.?[*%]|\\.-)";
  private static final String TO = " ?(?:[-\u2010-\u2014]|\\.\\.|to|bis) ?";
  private static final Pattern RANGE =
      Pattern.compile(
          "\\(?(" + ICD10 + "|" + ICD9 + ")" + ANY_END + "?" + TO + "(" + ICD10 + "|" + ICD9 + ")"
              + ANY_END + "?\\)?");

  /** Narrow, since R213* is a variant, and I10X is a code with its filler. */
  private static final Pattern PLAIN_WILDCARD =
      Pattern.compile(
          "([A-Za-z]\\d\\d?|[A-Za-z]\\d\\d\\.\\d{1,2}|[A-Za-z]\\d\\d[A-Za-z]{1,2}|"
              + ICD9
              + ")(?:\\.?[*%]|\\.-|\\.[xX]{1,3})|([A-Za-z]\\d\\d\\.\\d|\\d{3}\\.\\d)[x-]|([A-Za-z]\\d\\w*)%");

  private static final Pattern ANY_WILDCARD =
      Pattern.compile(
          "(.+?)(?:\\.?[*%]|\\.-)|("
              + ICD10
              + "|"
              + ICD9
              + ")(?:\\.[xX]{1,3}|x{1,3}|-)|(\\d{3}\\.\\d)X");
  private static final Pattern SHORT_RANGE =
      Pattern.compile(
          "(([A-Za-z])\\d\\d)[-\u2013](\\d\\d)|(([A-Za-z]?\\d{2,3}\\.)\\d)[-\u2013]\\.?(\\d)");
  private static final Pattern WIDE_RANGE =
      Pattern.compile(
          "(\\d{4,5}|[A-Za-z]\\d\\w{1,5}|[Ee]\\d{3}\\.\\d)[-\u2013](\\d{4,5}|[A-Za-z]\\d\\w{1,5}|[Ee]\\d{3}\\.\\d)");
  private static final Pattern SPACED_DASH =
      Pattern.compile(" +(?:[-\u2010-\u2014]|to|bis) +| +\\.\\. +");
  private static final Pattern BETWEEN = Pattern.compile("[,;|\\s\u00a0\\[\\]{}\"']+");

  /** Of the ICD or the ATC, where case says nothing. */
  private static final Pattern LETTERED =
      Pattern.compile("[A-Za-z](\\d[\\w.]{0,6})?(\\*|\\.\\.[A-Za-z]\\d[\\w.]{0,6})");

  private WrittenPatterns() {}

  /** The items of a new study, with what is plainly a range or a wildcard in its one spelling. */
  public static List<Item> inItems(List<Item> items) {
    boolean caseMatters = caseMatters(items);
    return items.stream().map(item -> spelt(item, caseMatters)).toList();
  }

  /** Whether the list has Read codes. */
  public static boolean caseMatters(List<Item> items) {
    return items.stream()
        .flatMap(item -> item.codes() == null ? Stream.of(item.code()) : item.codes().stream())
        .anyMatch(ListSystems::isPaddedReadCode);
  }

  private static Item spelt(Item item, boolean caseMatters) {
    List<String> members = item.codes();
    return members == null
        ? item
        : new Item(
            item.code(),
            item.label(),
            members.stream().map(text -> inSet(text, caseMatters)).toList());
  }

  static String inSet(String member, boolean caseMatters) {
    String text = Objects.requireNonNullElse(ofCode(member), member);
    return !caseMatters && LETTERED.matcher(text).matches() ? text.toUpperCase(Locale.ROOT) : text;
  }

  /** The pattern that an item's own code plainly is, such as C00-C97 or I21.x; else null. */
  public static @Nullable String ofCode(String code) {
    List<String> ends = ends(code);
    if (ends != null) {
      return ends.get(0) + ".." + ends.get(1);
    }
    Matcher wildcard = PLAIN_WILDCARD.matcher(code);
    return wildcard.matches() ? firstGroup(wildcard) + "*" : null;
  }

  /** The patterns in a cell of a list's {@code codes} column. */
  public static List<String> inCell(String cell) {
    return Arrays.stream(BETWEEN.split(SPACED_DASH.matcher(cell).replaceAll("-")))
        .filter(text -> !text.isEmpty())
        .map(WrittenPatterns::ofMember)
        .toList();
  }

  /** The pattern that is meant where one is expected; the text itself if it is a code. */
  public static String ofMember(String text) {
    Matcher range = RANGE.matcher(text);
    if (range.matches()) {
      return range.group(1) + ".." + range.group(2);
    }
    Matcher wide = WIDE_RANGE.matcher(text);
    if (wide.matches() && wide.group(1).length() == wide.group(2).length()) {
      return wide.group(1) + ".." + wide.group(2);
    }
    Matcher brief = SHORT_RANGE.matcher(text);
    if (brief.matches()) {
      int at = brief.group(1) != null ? 1 : 4;
      return brief.group(at) + ".." + brief.group(at + 1) + brief.group(at + 2);
    }
    Matcher wildcard = ANY_WILDCARD.matcher(text);
    return wildcard.matches() && !text.contains("..") ? firstGroup(wildcard) + "*" : text;
  }

  /** The two ends of a range of ICD codes, if the text is one. */
  public static @Nullable List<String> ends(String text) {
    Matcher range = RANGE.matcher(text);
    boolean rising =
        range.matches()
            && Character.isDigit(range.group(1).charAt(0))
                == Character.isDigit(range.group(2).charAt(0))
            && range.group(1).replace(".", "").compareToIgnoreCase(range.group(2).replace(".", ""))
                <= 0;
    return rising ? List.of(range.group(1), range.group(2)) : null;
  }

  private static String firstGroup(Matcher matched) {
    int group = 1;
    while (matched.group(group) == null) {
      group++;
    }
    return matched.group(group);
  }
}
