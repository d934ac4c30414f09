package dev.hushmax.api.check;

import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * The code systems of a list, as the shapes of its codes show them: the one that fits the most
 * codes, then the one that fits the most of the rest, and so on. Systems that tie are all kept.
 *
 * @param possible those that some of the list may be of
 * @param whole those that all of it may be of. With two, the list does not show which it is of
 * @param caseMatters whether it has Read codes, among which H3y.. and H3Y.. are two diseases
 */
public record ListSystems(Set<CodeSystem> possible, Set<CodeSystem> whole, boolean caseMatters) {
  private static final Pattern PADDED_READ = Pattern.compile("(?=.{5}$)[A-Za-z0-9]{1,4}\\.+");
  private static final int TELLING_START = 3;

  /** Codes that fit no system have no say. */
  public static ListSystems of(List<String> codes) {
    Map<String, Set<CodeSystem>> known = new HashMap<>();
    Map<Set<CodeSystem>, Integer> left = new HashMap<>();
    for (String code : codes) {
      left.merge(known.computeIfAbsent(outline(code), ListSystems::votes), 1, Integer::sum);
    }
    left.keySet().removeIf(Set::isEmpty);
    Set<CodeSystem> possible = EnumSet.noneOf(CodeSystem.class);
    Set<CodeSystem> whole = EnumSet.allOf(CodeSystem.class);
    left.keySet().forEach(whole::retainAll);
    while (!left.isEmpty()) {
      Set<CodeSystem> best = fittingMost(left);
      possible.addAll(best);
      left.keySet().removeIf(fitting -> !Collections.disjoint(fitting, best));
    }
    whole.retainAll(possible);
    return new ListSystems(possible, whole, codes.stream().anyMatch(ListSystems::isPaddedReadCode));
  }

  public static boolean isPaddedReadCode(String code) {
    return code.endsWith(".") && PADDED_READ.matcher(code).matches();
  }

  /** Whether its numbers are ICD-9's: a dot, a zero in front or a V code says so. */
  public boolean isPlainlyIcd9() {
    return possible.contains(CodeSystem.ICD9)
        && !possible.contains(CodeSystem.RXNORM)
        && !whole.contains(CodeSystem.CPT);
  }

  /**
   * Nearly any code starts some procedure, as B20 and 410 do, so only the others speak for them.
   */
  private static Set<CodeSystem> votes(String code) {
    Set<CodeSystem> fitting = CodeSystem.fitting(code);
    if (fitting.size() > 1) {
      fitting.remove(CodeSystem.ICD10_PROCEDURES);
    }
    return fitting;
  }

  private static Set<CodeSystem> fittingMost(Map<Set<CodeSystem>, Integer> codes) {
    Map<CodeSystem, Integer> fits = new EnumMap<>(CodeSystem.class);
    codes.forEach((fitting, count) -> fitting.forEach(one -> fits.merge(one, count, Integer::sum)));
    int most = Collections.max(fits.values());
    Set<CodeSystem> best = EnumSet.noneOf(CodeSystem.class);
    fits.values().removeIf(count -> count < most);
    best.addAll(fits.keySet());
    return best;
  }

  /** A code of the same shape, which thousands share, so that a long list is judged quickly. */
  private static String outline(String code) {
    char[] outline = code.toCharArray();
    for (int at = TELLING_START; at < outline.length && outline[0] > '9'; at++) {
      outline[at] = Character.isDigit(outline[at]) ? '0' : outline[at];
    }
    return new String(outline);
  }
}
