package dev.hushmax.reader.internal.cells.code;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What coders and their systems write around a code without making it another. */
final class Marks {
  /** A system's name before its code, as in i2b2's ICD10CM:E11.9. */
  static final String SYSTEM =
      "(?i:(icd[-_ ]?(?:0?9|10|11)(?:[-_ ]?(?:cm|gm|am|ca|who|pcs|proc|px|dx))?"
          + "|snomed(?:[-_ ]?ct)?|sct|rxnorm|rxcui|ndc|atc|loinc|cpt4?|hcpcs|ops|opcs4?|icd|dx|diag)"
          + "(?: ?: ?|[/_ ](?=[a-z]?\\d\\d)))";

  private static final Pattern NAMED = Pattern.compile(SYSTEM + "(.+)");

  /**
   * Daggers, asterisks and exclamation marks; the X or dash that fills a code of three characters;
   * and Germany's letters for "certain" and the side. Its A (ruled out) and V (suspected) stay.
   */
  private static final Pattern MARKED =
      Pattern.compile(
          "[\u2020\u2021*+!]?(?:([A-Za-z]\\d\\d)\\.?[Xx-]"
              + "|([A-Za-z]\\d\\w(?:\\.?\\w{1,4})?|\\d{3}(?:\\.\\d{1,2})?)-?)"
              + " ?[\u2020\u2021*+!]?(?: G)?(?: [LRB])?(?: G)?");

  private Marks() {}

  /** The code alone. */
  static String strip(String text) {
    if (isPlain(text)) {
      return text;
    }
    Matcher named = NAMED.matcher(text);
    String code = named.matches() ? named.group(2) : text;
    Matcher marked = MARKED.matcher(code);
    if (!marked.matches()) {
      return code;
    }
    return marked.group(1) != null ? marked.group(1) : marked.group(2);
  }

  /** The name of the system that stands before the code, or nothing. */
  static String system(String text) {
    Matcher named = NAMED.matcher(text);
    return !isPlain(text) && named.matches() ? named.group(1) : "";
  }

  /** Spares nearly all codes the patterns. */
  static boolean isPlain(String text) {
    for (int at = 0; at < text.length(); at++) {
      if (!Character.isLetterOrDigit(text.charAt(at)) && text.charAt(at) != '.') {
        return false;
      }
    }
    return !text.endsWith("X") && !text.endsWith("x");
  }
}
