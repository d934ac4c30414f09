package dev.hushmax.reader.internal.cells.code;

import dev.hushmax.api.check.CodePattern;
import dev.hushmax.api.check.CodeSystem;
import dev.hushmax.api.check.Fields;
import dev.hushmax.client.file.ReadOptions;
import dev.hushmax.client.file.UnsettledException;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Refuses a file whose codes can be read in two ways. The list only switches a check on. It then
 * sees every code, listed or not, so that no refusal can be aimed at a patient.
 */
final class CodeDoubts {
  private static final Pattern SHORT = Pattern.compile("[1-9]\\d?");
  private static final Pattern UNDOTTED = Pattern.compile("[1-9]\\d{3,4}");
  private static final Pattern IN_BOTH_REVISIONS = Pattern.compile("(?i)V.*|E([089].*)?");
  private static final String AS_WRITTEN = "--codes-as-written";
  private static final String LOOSE = "--loose-codes";

  /** What the file has shown so far, each by its first code. */
  private enum Sign {
    NINE,
    TEN,
    EITHER,
    SHORT,
    UNDOTTED
  }

  private final ItemFinder finder;
  private final SystemFit fit;
  private final ReadOptions options;
  private final boolean revisionMatters;
  private final boolean keepsZeros;
  private final Map<Sign, String> signs = new EnumMap<>(Sign.class);

  /** The signs of a revision whose V or E codes would be taken for the list's of the other. */
  private final Set<Sign> contrary = new HashSet<>();

  private @Nullable CodeWithSystem first;
  private final Set<Boolean> numbersSeen = new HashSet<>();

  private record CodeWithSystem(Set<CodeSystem> systems, String code, Origin origin) {}

  CodeDoubts(ItemFinder finder, ReadOptions options) {
    this.finder = finder;
    this.options = options;
    fit = finder.fit();
    revisionMatters = fit.any(CodeDoubts::takesCodesOfEither);
    for (CodeSystem revision : SystemFit.REVISIONS) {
      if (fit.any(
          one ->
              takesCodesOfEither(one)
                  && CodeSystem.common(fit.systemsOf(one), SystemFit.REVISIONS)
                      .equals(Set.of(revision)))) {
        contrary.add(revision == CodeSystem.ICD9 ? Sign.TEN : Sign.NINE);
      }
    }
    keepsZeros = fit.list().possible().contains(CodeSystem.ICD9) && !fit.hasShortStems();
  }

  private static boolean takesCodesOfEither(CodePattern pattern) {
    String from = pattern.from();
    String to = pattern.to();
    boolean acrossLetters = CodePattern.digits(from) == 0 && !from.regionMatches(0, to, 0, 1);
    return (acrossLetters
            || IN_BOTH_REVISIONS.matcher(from).matches()
            || IN_BOTH_REVISIONS.matcher(to).matches())
        && !Collections.disjoint(pattern.systems(), SystemFit.REVISIONS);
  }

  /** The cell is taken apart as if nothing were listed, since the list must have no say. */
  void see(String cell, Origin column, boolean numeric, long row) {
    if (numeric || revisionMatters || keepsZeros || fit.list().whole().size() > 1) {
      for (String text :
          Marks.isPlain(cell) ? List.of(cell) : new CodeCell(cell, any -> false).codes()) {
        seeCode(text, column.withPrefixOf(text), numeric, row);
      }
    }
  }

  private void seeCode(String text, Origin origin, boolean numeric, long row) {
    String code = CodeIndex.undressed(Marks.strip(text));
    if (!options.looseCodes() && origin.systems().isEmpty() && !origin.isOfOtherSystem()) {
      seeRevision(code);
    } else if (!options.looseCodes() && fit.list().whole().size() > 1) {
      seeStated(new CodeWithSystem(fit.listed(origin.of(code)), text, origin));
    }
    if (options.codesAsWritten()) {
      return;
    }
    if (numeric && numbersSeen.add(code.contains("."))) {
      checkNumbers(row, code.contains("."));
    }
    boolean icd9 = fit.isIcd9() || origin.systems().contains(CodeSystem.ICD9);
    // A code behind its system's name was never a number.
    if (keepsZeros
        && icd9
        && Marks.system(text).isEmpty()
        && origin.of(code).contains(CodeSystem.ICD9)) {
      // 4109.0 is how a data frame writes a number.
      seeZeros(code, numeric || text.equals(code + ".0"), row);
    }
  }

  /** The list may be of either of two systems, and the file has both. */
  private void seeStated(CodeWithSystem stated) {
    Set<CodeSystem> systems = CodeSystem.common(stated.systems(), fit.list().whole());
    if (systems.isEmpty()) {
      return;
    }
    if (first == null) {
      first = new CodeWithSystem(systems, stated.code(), stated.origin());
    } else if (Collections.disjoint(first.systems(), systems)) {
      Origin one = first.origin();
      Origin other = stated.origin();
      boolean inColumn = !one.column().isEmpty() && one.column().equals(other.column());
      throw refusal(
          "it has codes of two systems, such as %s and %s, and the list could be of either. %s, or give %s if the list is of both."
              .formatted(
                  Fields.quote(first.code()),
                  Fields.quote(stated.code()),
                  inColumn
                      ? "Choose with --where %s or --where %s"
                          .formatted(
                              Fields.quote(one.column() + "=" + one.name()),
                              Fields.quote(other.column() + "=" + other.name()))
                      : "Export only those of the list's system",
                  LOOSE),
          LOOSE);
    }
  }

  private void seeRevision(String code) {
    if (!revisionMatters || code.length() < CodePattern.CATEGORY) {
      return;
    }
    boolean nine = CodeSystem.ICD9.fits(code);
    boolean ten = CodeSystem.ICD10.fits(code);
    if (nine || ten) {
      signs.putIfAbsent(nine && ten ? Sign.EITHER : nine ? Sign.NINE : Sign.TEN, code);
    }
    List<Sign> shown = Stream.of(Sign.NINE, Sign.TEN).filter(signs::containsKey).toList();
    if (signs.containsKey(Sign.EITHER)
        && (shown.size() > 1 || !Collections.disjoint(shown, contrary))) {
      throw refusal(
          "it has codes %s, and does not say which revision %s is of. Add a column icd_version with 9 or 10, or choose the rows of the list's revision with --where. If all such codes are of the list's revision, give %s."
              .formatted(
                  shown.stream()
                      .map(
                          one ->
                              "of ICD-%d, such as %s"
                                  .formatted(one == Sign.NINE ? 9 : 10, sign(one)))
                      .collect(Collectors.joining(", and ")),
                  sign(Sign.EITHER),
                  LOOSE),
          LOOSE);
    }
  }

  private void seeZeros(String code, boolean numeric, long row) {
    boolean undotted = UNDOTTED.matcher(code).matches();
    if (undotted || SHORT.matcher(code).matches()) {
      signs.putIfAbsent(undotted ? Sign.UNDOTTED : Sign.SHORT, code);
    }
    boolean stored = numeric && undotted && fit.takesStarts();
    if (stored || (signs.containsKey(Sign.SHORT) && signs.containsKey(Sign.UNDOTTED))) {
      throw refusal(
          "its ICD-9 codes have no dots, and %s. Without its zero in front, 04109 would pass for 410.9. Export the codes as text, or give %s if no zero was lost."
              .formatted(
                  stored
                      ? "row " + row + " stores one as a number"
                      : sign(Sign.SHORT) + " is too short to be one",
                  AS_WRITTEN),
          AS_WRITTEN);
    }
    if (fit.listsZeros() && !numeric && !options.looseCodes() && SystemFit.isShortStem(code)) {
      throw refusal(
          "row %d has the code %s, and the list has codes of ICD-9 with zeros in front. Give %s if the file has lost them, so that 38.9 is 038.9, or %s if it has not."
              .formatted(row, Fields.quote(code), LOOSE, AS_WRITTEN),
          LOOSE);
    }
  }

  private void checkNumbers(long row, boolean dotted) {
    List<String> alike = finder.alikeAsNumbers(dotted);
    if (!alike.isEmpty()) {
      throw refusal(
          "row %d stores its code as a number, which keeps no outer zeros, and so cannot tell the items %s and %s apart. Export the codes as text, or give %s if no zero was lost."
              .formatted(row, Fields.quote(alike.get(0)), Fields.quote(alike.get(1)), AS_WRITTEN),
          AS_WRITTEN);
    }
  }

  private String sign(Sign sign) {
    return Fields.quote(String.valueOf(signs.get(sign)));
  }

  private static UnsettledException refusal(String message, String flag) {
    return new UnsettledException(message, flag, null, List.of());
  }
}
