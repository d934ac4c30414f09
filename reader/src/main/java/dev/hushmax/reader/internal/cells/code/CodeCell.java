package dev.hushmax.reader.internal.cells.code;

import dev.hushmax.api.typed.WrittenPatterns;
import dev.hushmax.reader.internal.cells.Dates;
import dev.hushmax.tables.Cells;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Takes a cell apart into its codes: a list, an array, a dagger and asterisk pair, or codes with
 * their labels. Read as one code under PREFIX, {@code E11;I10} would silently lose I10.
 */
final class CodeCell {
  private static final Pattern LIST = Pattern.compile("[;|~\\t\\r\\n]");
  private static final Pattern NAMED = Pattern.compile("(?<![A-Za-z0-9])" + Marks.SYSTEM);
  private static final Pattern PHRASE_END =
      Pattern.compile("[,\\[\\]{}()\"']|: | [-\u2013\u2014] | (?:and|und|et) (?=[A-Z]\\d\\d)");
  private static final Pattern WORD_END =
      Pattern.compile(
          "[ \u00a0/+&^=\\\\]+|(?<=[\u2020\u2021*!])(?=[A-Z]\\d\\d)|(?<=\\d)[-:_](?=[A-Za-z]{3})"
              + "|(?<=(?<![A-Z])[A-Z]\\d\\d|\\.\\d|\\.\\d\\d)[:_](?=[A-Z]\\d\\d)");
  private static final Pattern CODE_LIKE = Pattern.compile("(?=.*\\d)\\w[\\w.-]{2,}");
  private static final Pattern DOTTED = Pattern.compile("[A-Z]\\d\\d\\.\\d\\w{0,3}");
  private static final Pattern ONE_NUMBER =
      Pattern.compile("\\d+[, ]\\d{1,2}|\\d{1,2}([, ]\\d{3})+");
  private static final Pattern WORDS = Pattern.compile("[^\\d .,+*!-]{2}");
  private static final int LONGEST = 20_000;

  private final Predicate<String> isListed;
  private final List<String> codes = new ArrayList<>();
  private boolean labelled;
  private @Nullable String passedOver;

  /** {@code isListed} knows the whole codes of the list, which are never taken apart. */
  CodeCell(String cell, Predicate<String> isListed) {
    this.isListed = isListed;
    if (isListed.test(cell)) {
      codes.add(cell);
      return;
    }
    for (String part : LIST.split(cell)) {
      String text = Cells.strip(part);
      addPart(isListed.test(text) ? text : Cells.unguarded(text));
    }
  }

  List<String> codes() {
    return codes;
  }

  /** Whether words beside a code were taken for its label. */
  boolean isLabelled() {
    return labelled;
  }

  /** A listed code that was taken for part of a label. */
  @Nullable String passedOver() {
    return passedOver;
  }

  private void addPart(String part) {
    if (isListed.test(part)) {
      codes.add(part);
    } else if (!Cells.isMissing(part) && !part.matches("[\\[\\]{}() ]+")) {
      int before = codes.size();
      if (!isWhole(part)) {
        addPhrases(NAMED.matcher(withoutHl7Text(part)).replaceAll("$1:"));
      }
      if (codes.size() == before) {
        codes.add(part);
      }
    }
  }

  private static boolean isWhole(String part) {
    return part.length() > LONGEST
        || Cells.isRounded(part, false)
        || Dates.isWrittenOut(part)
        || ONE_NUMBER.matcher(part).matches()
        || WrittenPatterns.ends(part) != null;
  }

  /** In E11.9^Diabetes^I10, the last part is HL7's name for ICD-10. */
  private static String withoutHl7Text(String part) {
    String[] components = part.split("\\^");
    return components.length > 2 && !components[0].isEmpty() && !isCodeLike(components[1])
        ? components[0]
        : part;
  }

  private void addPhrases(String part) {
    String[] phrases = PHRASE_END.split(part, -1);
    boolean array = "[{(".indexOf(part.charAt(0)) >= 0 || part.startsWith("c(");
    boolean names = array || Arrays.stream(phrases).map(Cells::strip).allMatch(isListed);
    int first = codes.size();
    boolean afterLabel = false;
    int searchFrom = 0;
    for (String untrimmed : phrases) {
      int start = part.indexOf(untrimmed, searchFrom);
      searchFrom = start + untrimmed.length();
      String phrase = Cells.strip(untrimmed);
      if (phrase.isEmpty()) {
        continue;
      }
      // What a label has in brackets is a cross-reference, as in "F00.0 Dementia (G30.0)".
      boolean aside = afterLabel && !array && start > 0 && part.charAt(start - 1) == '(';
      if (names && isListed.test(phrase)) {
        codes.add(phrase);
      } else if (aside || (afterLabel && !startsAlike(codes.get(first), phrase))) {
        addAmongWords(WORD_END.split(phrase), 0, !aside);
      } else {
        afterLabel |= addPhrase(phrase);
      }
    }
  }

  /** Returns whether the phrase is a code and its label. */
  private boolean addPhrase(String phrase) {
    String[] words = WORD_END.split(phrase);
    int leading = 0;
    while (leading < words.length && isCodeLike(words[leading])) {
      leading++;
    }
    String rest = String.join(" ", Arrays.asList(words).subList(leading, words.length));
    boolean label = WORDS.matcher(rest).find();
    if (leading == 1 && words.length > 1 && !label) {
      codes.add(phrase);
    } else {
      codes.addAll(Arrays.asList(words).subList(0, leading));
    }
    if (leading == 0 && isListed.test(phrase)) {
      passedOver = phrase;
    }
    int before = codes.size();
    addAmongWords(words, leading, true);
    labelled |= label && (leading > 0 || codes.size() > before);
    return label && leading > 0;
  }

  /** Amid words only a dot tells a code from B12 or T12. */
  private void addAmongWords(String[] words, int from, boolean take) {
    for (int at = from; at < words.length; at++) {
      if (take && DOTTED.matcher(Marks.strip(words[at])).matches()) {
        codes.add(words[at]);
      } else if (isCodeLike(words[at]) && isListed.test(words[at])) {
        passedOver = words[at];
      }
    }
  }

  private static boolean startsAlike(String code, String phrase) {
    return Character.isDigit(code.charAt(0)) == Character.isDigit(phrase.charAt(0));
  }

  static boolean isCodeLike(String word) {
    return CODE_LIKE.matcher(Marks.strip(word)).matches();
  }
}
