package dev.hushmax.reader.internal.cells.code;

import dev.hushmax.tables.Cells;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** The code systems whose codes can be taken for each other's. */
public enum CodeSystem {
  ICD9_PROCEDURES("icd9(cm)?(proc|pcs|px|sg).*|OID104"),
  ICD10_PROCEDURES("icd10(proc|pcs|px).*|.*cmsgovmedicarecodingicd10|opcs4?"),
  ICD9("0?9|.*icd0?9.*|i9c?|OID(103|42|2)"),
  ICD10("10|.*icd10.*|i10c?|cim10|cie10|OID(90|3)"),
  /** Systems in which the start of a code says nothing about its meaning. */
  FLAT("sm|sct|ch|.*(snomed|rxnorm|rxcui|loinc|cpt|hcpcs|ndc).*|OID(96|88|1|12)"),
  UNKNOWN(".*");

  private static final Pattern NINE_ONLY =
      Pattern.compile("\\d{1,5}|\\d{1,3}\\.\\d{0,2}|E\\d{3}\\.\\d?");
  private static final Pattern EITHER = Pattern.compile("V\\d{0,2}(\\.?\\d{0,2})|E\\d{0,4}");
  private static final Pattern TEN = Pattern.compile("[A-Z](\\d(\\w(\\.?\\w{0,4}))?)?");
  private static final Pattern NINE_EXTERNAL = Pattern.compile("[Ee]\\d{3}\\.\\d*");
  private static final Pattern TEN_ENDOCRINE = Pattern.compile("[Ee]\\d{2}\\.\\w+");

  private final Pattern names;

  /** {@code OID} stands for 2.16.840.1.113883.6, under which HL7 numbers code systems. */
  CodeSystem(String names) {
    this.names = Pattern.compile(names.replace("OID", ".*21684011138836"));
  }

  /** The system that a version column, a code's prefix or a FHIR URL names. */
  public static CodeSystem named(String name) {
    String key =
        Cells.withoutZeroFraction(name).toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]", "");
    return Arrays.stream(values())
        .filter(system -> system.names.matcher(key).matches())
        .findFirst()
        .orElse(UNKNOWN);
  }

  /** The system that a code's own dot gives away: E849.0 is of ICD-9, and E84.9 of ICD-10. */
  static CodeSystem shownBy(String code) {
    if (NINE_EXTERNAL.matcher(code).matches()) {
      return ICD9;
    }
    return TEN_ENDOCRINE.matcher(code).matches() ? ICD10 : UNKNOWN;
  }

  /** The revision of the ICD that all of a list's codes fit, if only one does. */
  static CodeSystem ofList(List<String> codes) {
    boolean nine = false;
    boolean ten = false;
    for (String code : codes) {
      if (NINE_ONLY.matcher(code).matches()) {
        nine = true;
      } else if (!EITHER.matcher(code).matches()) {
        if (!TEN.matcher(code).matches()) {
          return UNKNOWN;
        }
        ten = true;
      }
    }
    return nine == ten ? UNKNOWN : nine ? ICD9 : ICD10;
  }

  /**
   * Whether a code of this system only happens to fit an item of a list.
   *
   * @param exact whether it is spelled as the item is
   */
  boolean isForeignTo(CodeSystem list, String code, boolean exact) {
    return switch (this) {
      case ICD9 -> list == ICD10;
      case ICD10 -> list == ICD9 && Character.isLetter(code.charAt(0));
      case ICD10_PROCEDURES -> list == ICD10 && !exact;
      case FLAT -> list != UNKNOWN && !exact;
      case ICD9_PROCEDURES, UNKNOWN -> false;
    };
  }
}
