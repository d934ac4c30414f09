package dev.hushmax.reader.internal.cells.code;

import static dev.hushmax.api.check.CodePattern.CATEGORY;

import dev.hushmax.api.Match;
import dev.hushmax.api.check.CodePattern;
import dev.hushmax.api.check.CodePattern.Kind;
import dev.hushmax.api.check.CodePattern.Scale;
import dev.hushmax.api.check.CodeSystem;
import dev.hushmax.api.check.ListSystems;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A list has a system, and a code counts for one of its patterns only if its shape, and what the
 * file says of it, fit that system. It is worked out from any patterns, and from nothing else.
 */
final class SystemFit {
  private static final Pattern UNDOTTED = Pattern.compile("\\d{4,5}");
  private static final Pattern SHORT_STEM = Pattern.compile("[1-9]\\d?(\\.\\d+)?");
  private static final Pattern SUBCATEGORY = Pattern.compile("[1-9]\\d\\d\\.?\\d\\d?");
  private static final Pattern EXTERNAL_CAUSE =
      Pattern.compile("(?i)[WXY]\\d\\d.*|E9\\d\\d.*|E\\d{3}\\..*");
  static final Set<CodeSystem> REVISIONS = Set.of(CodeSystem.ICD9, CodeSystem.ICD10);
  private static final Set<CodeSystem> DISTINCTIVE =
      EnumSet.of(CodeSystem.ICD9, CodeSystem.ICD10, CodeSystem.ATC);

  private final Set<CodeSystem> possible = EnumSet.noneOf(CodeSystem.class);
  private final List<CodePattern> patterns;
  private final ListSystems list;
  private final boolean takesStarts;
  private final boolean icd9;
  private final boolean listsZeros;
  private final boolean named;

  /** Whether it has ICD-9's numbers in a form that no list of DRGs or vaccines has. */
  private final boolean surelyIcd9;

  /**
   * Whether it mixes the revisions and has no causes of injury. Those are ICD-9's E codes and
   * ICD-10's V codes, so its V42 is ICD-9's transplant and its E880 is ICD-10's.
   */
  private final boolean mixesDiseases;

  private final Map<CodePattern, Set<CodeSystem>> known = new HashMap<>();

  /** Without a {@code system} that the terms name, the patterns' shapes say which it is. */
  SystemFit(List<CodePattern> patterns, Match match, @Nullable CodeSystem system) {
    this.patterns = patterns;
    named = system != null;
    list =
        system != null
            ? new ListSystems(Set.of(system), Set.of(system), false)
            : ListSystems.of(
                patterns.stream()
                    .flatMap(one -> Stream.of(one.from(), one.to()).distinct())
                    .map(Marks::strip)
                    .toList());
    takesStarts = match == Match.PREFIX || any(one -> one.kind() != Kind.CODE);
    listsZeros = any(one -> one.kind() == Kind.CODE && one.from().startsWith("0"));
    Predicate<CodePattern> category = one -> isCategory(one.from()) && isCategory(one.to());
    Predicate<CodePattern> range = one -> one.kind() == Kind.RANGE && one.isOn(Scale.NUMBERS);
    // 401* and 390..459 are of ICD-9, but 100..199 is not beside 1..99 or 1000..1999.
    boolean categories =
        any(
                category.and(
                    one ->
                        one.kind() == Kind.PREFIX
                            || (one.kind() == Kind.CODE && match == Match.PREFIX)))
            || (any(range) && !any(range.and(category.negate())));
    icd9 = list.isPlainlyIcd9() || (categories && list.possible().contains(CodeSystem.ICD9));
    possible.addAll(list.possible());
    surelyIcd9 = icd9 && (categories || any(one -> SUBCATEGORY.matcher(one.from()).matches()));
    mixesDiseases =
        possible.containsAll(REVISIONS)
            && Collections.disjoint(list.whole(), REVISIONS)
            && !any(
                one ->
                    EXTERNAL_CAUSE.matcher(one.from()).matches()
                        || EXTERNAL_CAUSE.matcher(one.to()).matches());
    if (icd9) {
      possible.remove(CodeSystem.RXNORM);
    }
    if (icd9 && categories && !hasShortStems()) {
      possible.remove(CodeSystem.ICD9_PROCEDURES);
    }
  }

  /** Whether it has a code such as 38.9, which is a procedure or has lost its zero. */
  boolean hasShortStems() {
    return any(one -> one.kind() != Kind.RANGE && isShortStem(one.from()));
  }

  static boolean isShortStem(String code) {
    return CodePattern.digits(code) > 0 && SHORT_STEM.matcher(code).matches();
  }

  List<CodePattern> patterns() {
    return patterns;
  }

  boolean any(Predicate<CodePattern> test) {
    return patterns.stream().anyMatch(test);
  }

  ListSystems list() {
    return list;
  }

  /** Whether an item takes codes by their start, as under PREFIX. */
  boolean takesStarts() {
    return takesStarts;
  }

  /** Whether the list's codes of digits are ICD-9's, and not just any numbers. */
  boolean isIcd9() {
    return icd9;
  }

  /** Whether it has a code such as 038. */
  boolean listsZeros() {
    return listsZeros;
  }

  /** Those of the systems that the list may be of. */
  Set<CodeSystem> listed(Set<CodeSystem> systems) {
    return CodeSystem.common(systems, possible);
  }

  /** Whether the code, which is spelled as the pattern takes it, is of the pattern's system. */
  boolean admits(CodePattern pattern, String code, Origin origin, Leniency leniency) {
    if (surelyIcd9 && leniency != Leniency.ALL && origin.isOfOtherNumbers()) {
      return false;
    }
    if ((named || leniency != Leniency.ALL) && isNamedOtherwise(pattern, origin)) {
      return false;
    }
    boolean stated = !origin.systems().isEmpty();
    // Most codes are spelled as listed, and need no look at their shape.
    boolean plain =
        code.equals(pattern.text())
            && (!stated || !Collections.disjoint(listed(origin.systems()), list.whole()));
    if (plain || (leniency == Leniency.ALL && !named) || list.caseMatters()) {
      return true;
    }
    boolean whole =
        pattern.kind() == Kind.CODE && CodeIndex.key(code).equals(CodeIndex.key(pattern.from()));
    Set<CodeSystem> wanted = telling(known.computeIfAbsent(pattern, this::systemsOf), whole);
    Set<CodeSystem> own = telling(origin.of(code), whole);
    if (wanted.isEmpty() || !Collections.disjoint(own, wanted)) {
      return true;
    }
    // BRCA starts like a procedure by chance, and so does A like a diagnosis.
    boolean sure =
        named
            || (!Collections.disjoint(wanted, DISTINCTIVE)
                && (stated || pattern.from().length() >= CATEGORY));
    if (!own.isEmpty()) {
      return !stated && !sure;
    }
    // A code of no known shape may be a local spelling, unless it is a longer number or a Read
    // code.
    boolean other =
        (!whole && CodePattern.digits(code) == code.length())
            || (leniency != Leniency.NONE && ListSystems.isPaddedReadCode(code));
    return !(sure && other);
  }

  /** Whether the pattern is of the ICD, and the file names a system that only looks like it. */
  private boolean isNamedOtherwise(CodePattern pattern, Origin origin) {
    boolean other = origin.isOfOtherSystem();
    if (list.caseMatters() || !(other || origin.isOfRevisionBeforeNine())) {
      return false;
    }
    Set<CodeSystem> wanted = known.computeIfAbsent(pattern, this::systemsOf);
    return wanted.contains(CodeSystem.ICD10)
        ? other
        : wanted.contains(CodeSystem.ICD9)
            && (icd9 || named || possible.contains(CodeSystem.ICD10));
  }

  /** How a prefix or a range is held against the code. */
  Scale scale(CodePattern pattern, String code, Origin origin, Leniency leniency) {
    if (origin.isOfIcd9Procedures()
        && CodePattern.digits(pattern.from()) > 1
        && origin.of(code).contains(CodeSystem.ICD9_PROCEDURES)) {
      return Scale.TEXT;
    }
    boolean asIcd9 =
        icd9
            || leniency == Leniency.ALL
            || origin.systems().contains(CodeSystem.ICD9)
            || pattern.isDotted()
            || (code.indexOf('.') == CATEGORY && UNDOTTED.matcher(pattern.from()).matches());
    return asIcd9 && pattern.isOn(Scale.ICD9) ? Scale.ICD9 : Scale.NUMBERS;
  }

  Set<CodeSystem> systemsOf(CodePattern pattern) {
    Set<CodeSystem> own = named ? possible : pattern.systems();
    Set<CodeSystem> listed = listed(own);
    if (mixesDiseases && listed.containsAll(REVISIONS)) {
      return Set.of(pattern.from().matches("[Vv].*") ? CodeSystem.ICD9 : CodeSystem.ICD10);
    }
    return listed.isEmpty() ? own : listed;
  }

  /** The start of a mere number says nothing. */
  private static Set<CodeSystem> telling(Set<CodeSystem> systems, boolean whole) {
    Set<CodeSystem> telling = EnumSet.noneOf(CodeSystem.class);
    systems.stream().filter(system -> whole || !system.isFlat()).forEach(telling::add);
    return telling;
  }

  private static boolean isCategory(String code) {
    return code.length() == CATEGORY && CodePattern.digits(code) == CATEGORY;
  }
}
