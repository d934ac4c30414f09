package dev.hushmax.api.check;

import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** The code systems whose codes can be taken for each other's, each with the shape of its codes. */
public enum CodeSystem {
  /** Also without the zeros in front, as in 38.9. */
  ICD9(
      "\\d{1,5}|\\d{1,3}\\.\\d{0,2}|V(\\d\\d?(\\.?\\d{0,2}))?|E([089]|(0[0-3]|[89]\\d)\\d\\.?\\d?)?"),
  ICD9_PROCEDURES("\\d{2,4}|\\d{1,2}\\.\\d{0,2}"),
  /** C441021 is one, but not the procedure B2011ZZ, the drug A10BA02 or ICD-9's E950. */
  ICD10(
      "(?!(?!C44)[BCDFG]\\w{6}$|X2\\w{5}$|[A-V]\\d\\d[A-Z]{2}(\\d\\d)?$|E9[1-9]|E90\\d)"
          + "[A-Z](\\d([0-9A-Z]\\.?[0-9A-Z]{0,4})?)?"),
  ICD10_PROCEDURES("([0-9BCDFG]|HZ|X[2A-Z])[0-9A-HJ-NP-Z]{1,6}"),
  OPCS("[A-HJ-Z]\\d\\d(\\.?\\d)?"),
  ICPC("[ABDFHKLNPR-UW-Z]\\d\\d"),
  ATC("[A-DGHJLMNPRSV]((0\\d|1[0-6]|20)([A-Z]([A-Z](\\d\\d)?)?)?)?"),
  /** With the rest of HCPCS. */
  CPT("\\d{4}[\\dFTU]|[A-V]\\d{4}"),
  NDC("0\\d{8}|0?\\d{10,11}|\\d{4,5}-\\d{3,4}(-\\d\\d?)?"),
  LOINC("\\d{1,6}-\\d"),
  RXNORM("[1-9]\\d{0,6}"),
  SNOMED("[1-9]\\d{2,14}[01]0\\d");

  private final Pattern shape;

  CodeSystem(String shape) {
    this.shape = Pattern.compile(shape);
  }

  /** The systems that the code, or the start of a code, could be of. */
  public static Set<CodeSystem> fitting(String code) {
    Set<CodeSystem> fitting = EnumSet.noneOf(CodeSystem.class);
    for (CodeSystem system : values()) {
      if (system.fits(code)) {
        fitting.add(system);
      }
    }
    return fitting;
  }

  public boolean fits(String code) {
    return shape.matcher(code.toUpperCase(Locale.ROOT)).matches();
  }

  /** Those that are in both. */
  public static Set<CodeSystem> common(Set<CodeSystem> some, Set<CodeSystem> others) {
    Set<CodeSystem> common = EnumSet.noneOf(CodeSystem.class);
    common.addAll(some);
    common.retainAll(others);
    return common;
  }

  /** Whether its codes are mere numbers, of which the start says nothing. */
  public boolean isFlat() {
    return this == RXNORM || this == SNOMED;
  }
}
