package dev.hushmax.api.question;

import static dev.hushmax.api.check.CodePattern.CATEGORY;

import dev.hushmax.api.InputException;
import dev.hushmax.api.check.CodePattern;
import dev.hushmax.api.check.CodePattern.Scale;
import dev.hushmax.api.check.CodeSystem;
import dev.hushmax.api.check.Fields;
import dev.hushmax.api.check.ListSystems;
import dev.hushmax.api.typed.WrittenPatterns;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What a typed pattern means on one list: the same chapter however the list is spelt. */
final class ListedCodes {
  private static final Pattern DASHED =
      Pattern.compile("([A-Za-z]?\\d[\\w.]*) ?[-\u2010-\u2014] ?([A-Za-z]?\\d[\\w.]*)");
  private static final Pattern UNDOTTED = Pattern.compile("\\d{4,5}");
  private static final Pattern DOTTED = Pattern.compile("\\d{1,3}\\.\\d+");
  private static final Pattern SHORT = Pattern.compile("\\d{1,2}");
  private static final Pattern NUMBER = Pattern.compile("\\d{1,18}");
  private static final Set<CodeSystem> REVISIONS = EnumSet.of(CodeSystem.ICD9, CodeSystem.ICD10);

  /** No code of ICD-9 is as long. */
  private static final int NUMBER_DIGITS = 6;

  private final boolean caseMatters;

  /** In capitals, unless case matters. */
  private final List<String> codes;

  private final Map<String, Integer> indexes = new HashMap<>();
  private final Map<String, Set<CodeSystem>> revisions = new HashMap<>();
  private @Nullable Spelling spelling;

  /**
   * How the list writes its codes of digits.
   *
   * @param undotted whether it has one such as 4019
   * @param numbers whether they are plainly not of ICD-9
   */
  private record Spelling(
      ListSystems systems, boolean undotted, boolean dotted, boolean lostZeros, boolean numbers) {}

  ListedCodes(List<String> listed) {
    List<String> capitals = listed.stream().map(code -> code.toUpperCase(Locale.ROOT)).toList();
    caseMatters =
        listed.stream().anyMatch(ListSystems::isPaddedReadCode)
            || capitals.stream().distinct().count() < listed.size();
    codes = caseMatters ? listed : capitals;
    for (int index = 0; index < codes.size(); index++) {
      indexes.put(codes.get(index), index);
    }
  }

  /** The item with this code, or -1. */
  int indexOf(String text) {
    return indexes.getOrDefault(caseMatters ? text : text.toUpperCase(Locale.ROOT), -1);
  }

  /** A dash between any two codes makes a range, unless the list's own codes have dashes. */
  CodePattern typed(String field, String text) {
    String spelt = WrittenPatterns.ofMember(Fields.line(field, text, CodePattern.LONGEST));
    if (DASHED.matcher(spelt).matches() && !any(code -> code.contains("-"))) {
      spelt = DASHED.matcher(spelt).replaceFirst("$1..$2");
    }
    CodePattern pattern = CodePattern.parse(field, spelt);
    return caseMatters ? pattern : pattern.inCapitals();
  }

  BitSet takenBy(String field, CodePattern pattern) {
    if (pattern.kind() == CodePattern.Kind.CODE) {
      return new BitSet();
    }
    if (pattern.kind() == CodePattern.Kind.PREFIX) {
      boolean icd9 = pattern.isOn(Scale.ICD9) && !spelling().numbers();
      return on(icd9 ? Scale.ICD9 : Scale.NUMBERS, pattern);
    }
    BitSet taken = on(Scale.NUMBERS, pattern);
    return pattern.isOn(Scale.ICD9)
        ? ofDigits(field, pattern, taken)
        : ofOneRevision(field, pattern, taken);
  }

  /** 390..459 takes 4019 as ICD-9, and 0414 as numbers. */
  private BitSet ofDigits(String field, CodePattern range, BitSet asNumbers) {
    BitSet asIcd9 = on(Scale.ICD9, range);
    Spelling list = spelling();
    // On a list without dots, 35..39 may be of procedures, whose dot comes after two digits.
    boolean procedures =
        list.undotted() && !range.isDotted() && CodePattern.digits(range.to()) < CATEGORY;
    if (list.numbers() && !range.isDotted() && !asNumbers.isEmpty()) {
      return asNumbers;
    }
    if (asIcd9.equals(asNumbers) && !list.lostZeros()) {
      return asNumbers;
    }
    boolean plain =
        range.isDotted()
            || (!list.numbers() && asNumbers.isEmpty())
            || (list.systems().isPlainlyIcd9() && !(list.dotted() && list.undotted()));
    if (plain && !procedures && !list.lostZeros()) {
      return asIcd9;
    }
    String from = dotted(range.from());
    String to = dotted(range.to());
    throw InputException.ofField(
        field,
        "has the range %s, but the list's codes of digits can be read in two ways. %s For plain numbers, write %s..%s."
            .formatted(
                Fields.quote(range.text()),
                list.lostZeros()
                    ? "As ICD-9 they have lost the zeros in front, so that 414 may be 041.4: give the codes one by one."
                    : "For ICD-9's diagnoses, write %s..%s%s; for its procedures, give prefixes."
                        .formatted(from, to, to.contains(".") ? "" : ".9"),
                padded(range.from()),
                padded(range.to())));
  }

  /** ICD-10's E00..E89 does not take ICD-9's E849.0. */
  private BitSet ofOneRevision(String field, CodePattern range, BitSet taken) {
    Set<CodeSystem> meant = CodeSystem.common(range.systems(), REVISIONS);
    ListSystems list = spelling().systems();
    Set<CodeSystem> listed = CodeSystem.common(list.possible(), REVISIONS);
    if (meant.size() != 1 || meant.containsAll(listed) || list.whole().containsAll(meant)) {
      return taken;
    }
    for (int index : taken.stream().toArray()) {
      String code = codes.get(index);
      Set<CodeSystem> fitting =
          revisions.computeIfAbsent(
              code, first -> CodeSystem.common(CodeSystem.fitting(code), listed));
      if (fitting.size() > 1 && code.length() >= CATEGORY) {
        throw InputException.ofField(
            field,
            "has the range %s, but the list mixes ICD-9 and ICD-10, and its %s could be of either. Give codes or prefixes there, and ranges on either side."
                .formatted(Fields.quote(range.text()), Fields.quote(code)));
      }
      taken.set(index, fitting.isEmpty() || fitting.containsAll(meant));
    }
    return taken;
  }

  private BitSet on(Scale scale, CodePattern pattern) {
    BitSet taken = new BitSet(codes.size());
    Predicate<String> takes = pattern.on(scale);
    for (int index = 0; index < codes.size(); index++) {
      taken.set(index, takes.test(codes.get(index)));
    }
    return taken;
  }

  private Spelling spelling() {
    if (spelling == null) {
      ListSystems systems = ListSystems.of(codes);
      LongSummaryStatistics values =
          codes.stream()
              .filter(NUMBER.asMatchPredicate())
              .mapToLong(Long::parseLong)
              .summaryStatistics();
      boolean undotted = any(UNDOTTED.asMatchPredicate());
      boolean numbers =
          !systems.possible().contains(CodeSystem.ICD9)
              || (values.getCount() == codes.size()
                  && values.getMax() - values.getMin() + 1 == codes.size())
              || (!undotted && !systems.isPlainlyIcd9());
      spelling =
          new Spelling(
              systems,
              undotted,
              any(DOTTED.asMatchPredicate()),
              undotted && !numbers && any(SHORT.asMatchPredicate()),
              numbers);
    }
    return spelling;
  }

  private boolean any(Predicate<String> test) {
    return codes.stream().anyMatch(test);
  }

  private static String dotted(String end) {
    String key = String.valueOf(Scale.ICD9.key(end));
    return key.length() > CATEGORY
        ? key.substring(0, CATEGORY) + "." + key.substring(CATEGORY)
        : key;
  }

  private static String padded(String end) {
    return "0".repeat(NUMBER_DIGITS - CodePattern.digits(end)) + end;
  }
}
