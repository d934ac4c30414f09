package dev.hushmax.reader.internal.cells.code;

import dev.hushmax.api.ItemList;
import dev.hushmax.api.Limits;
import dev.hushmax.api.Match;
import dev.hushmax.api.check.CodePattern;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ObjIntConsumer;
import java.util.regex.Pattern;

/** The items that stand for sets of codes. A code counts for every one whose set has it. */
final class CodeSets {
  private static final Pattern UNDOTTED_ICD9 = Pattern.compile("\\d{4,5}");
  private static final int ICD9_STEM = 3;

  private record Member(CodePattern pattern, int item) {}

  private final Match match;

  /** By what every code that the pattern takes must start with, once dots and case are gone. */
  private final Map<String, List<Member>> byStart = new HashMap<>();

  private final boolean caseMatters;

  CodeSets(ItemList items, Match match, boolean caseMatters) {
    this.match = match;
    this.caseMatters = caseMatters;
    for (int item = 0; item < items.listed().size(); item++) {
      List<String> codes = items.item(item).codes();
      for (String text : codes == null ? List.<String>of() : codes) {
        CodePattern pattern = CodePattern.parse("codes", text);
        byStart
            .computeIfAbsent(start(pattern), key -> new ArrayList<>(1))
            .add(new Member(pattern, item));
      }
    }
  }

  boolean isEmpty() {
    return byStart.isEmpty();
  }

  /** Tells {@code found} each item that takes the code, with the pattern's first code. */
  void find(String code, CodeSystem system, Leniency leniency, ObjIntConsumer<String> found) {
    String plain = leniency == Leniency.NONE ? code : CodeIndex.undressed(code);
    String key = key(plain);
    for (int length = 0; length <= Math.min(key.length(), Limits.MAX_CODE_LENGTH); length++) {
      for (Member member : byStart.getOrDefault(key.substring(0, length), List.of())) {
        if (takes(member.pattern(), code, plain, system, leniency)) {
          found.accept(member.pattern().from(), member.item());
        }
      }
    }
  }

  private boolean takes(
      CodePattern pattern, String written, String code, CodeSystem system, Leniency leniency) {
    if (pattern.kind() == CodePattern.Kind.CODE) {
      String member = pattern.text();
      if (match == Match.PREFIX ? written.startsWith(member) : written.equals(member)) {
        return true;
      }
      String bare = CodeIndex.undressed(Marks.strip(member));
      return leniency != Leniency.NONE
          && (match == Match.PREFIX || key(bare).equals(key(code)))
          && CodeIndex.mayBeSpelling(code, bare, caseMatters, leniency);
    }
    if (leniency == Leniency.NONE) {
      return pattern.takes(written);
    }
    boolean anyCase = leniency == Leniency.ALL || !(caseMatters || CodeIndex.isReadCode(code));
    String spelled = anyCase ? code.toUpperCase(Locale.ROOT) : code;
    // As a number 4019 lies outside 390..459, so it gets its dot only if it is known to lack one.
    boolean lacksDot =
        UNDOTTED_ICD9.matcher(code).matches()
            && (pattern.from().indexOf('.') == ICD9_STEM
                || (pattern.from().length() <= ICD9_STEM
                    && (system == CodeSystem.ICD9 || leniency == Leniency.ALL)));
    if (lacksDot) {
      return pattern.takes(code.substring(0, ICD9_STEM) + "." + code.substring(ICD9_STEM));
    }
    boolean hasSpareDot =
        code.indexOf('.') == ICD9_STEM && UNDOTTED_ICD9.matcher(pattern.from()).matches();
    return pattern.takes(written)
        || pattern.takes(spelled)
        || (hasSpareDot && pattern.takes(code.replace(".", "")));
  }

  private static String start(CodePattern pattern) {
    String from =
        key(pattern.kind() == CodePattern.Kind.CODE ? Marks.strip(pattern.from()) : pattern.from());
    if (pattern.kind() != CodePattern.Kind.RANGE) {
      return from;
    }
    String to = key(pattern.to());
    int shared = 0;
    while (shared < Math.min(from.length(), to.length())
        && from.charAt(shared) == to.charAt(shared)) {
      shared++;
    }
    // Numbers are compared without their leading zeros, so their starts say nothing.
    return shared > 0 && Character.isDigit(from.charAt(0)) ? "" : from.substring(0, shared);
  }

  private static String key(String code) {
    return CodeIndex.key(code);
  }
}
