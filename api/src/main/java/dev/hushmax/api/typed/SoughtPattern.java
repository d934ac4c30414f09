package dev.hushmax.api.typed;

import dev.hushmax.api.Limits;
import dev.hushmax.api.check.CodePattern;
import dev.hushmax.api.check.CodeSystem;
import dev.hushmax.api.check.Fields;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A pattern of a cohort or an attribute. It may name its system, as {@code rxnorm:860975} does.
 *
 * @param system null if it is the list's
 * @param text without the name
 */
public record SoughtPattern(@Nullable CodeSystem system, String text) {
  public static SoughtPattern of(String written) {
    int colon = written.indexOf(':');
    CodeSystem system = colon < 0 ? null : named(written.substring(0, colon));
    return new SoughtPattern(
        system, system == null ? written : written.substring(colon + 1).strip());
  }

  /** The texts, once each is known to be such a pattern; null if there are none. */
  public static @Nullable List<String> check(String field, @Nullable List<String> set) {
    if (set == null || set.isEmpty()) {
      return null;
    }
    List<String> texts = Fields.list(field, set);
    Fields.within("the number of patterns in " + field, texts.size(), 1, Limits.MAX_PATTERNS);
    texts.forEach(text -> Fields.line(field, text, CodePattern.LONGEST));
    CodePattern.check(field, texts.stream().map(text -> of(text).text).toList());
    return texts;
  }

  /**
   * A new study's set in the spelling of an item's. A name holds for the patterns after it that can
   * be of its system, and is written before each.
   */
  public static List<String> spelt(String field, List<String> set, boolean caseMatters) {
    List<String> spelt = new ArrayList<>();
    String name = "";
    for (String written : Fields.list(field, set)) {
      SoughtPattern own = of(written);
      if (own.system != null) {
        name = written.substring(0, written.indexOf(':') + 1).toLowerCase(Locale.ROOT);
      }
      CodeSystem system = of(name).system;
      String plain = WrittenPatterns.inSet(own.text, caseMatters);
      if (system == null || (own.system == null && !canBeOf(system, field, plain))) {
        spelt.add(plain);
      } else if (system == CodeSystem.NDC || system == CodeSystem.LOINC) {
        // Their hyphens are no ranges.
        spelt.add(name + own.text);
      } else {
        spelt.add(name + WrittenPatterns.inSet(WrittenPatterns.ofMember(own.text), false));
      }
    }
    return joined(List.of(spelt));
  }

  /** Several spelt sets as one. Patterns without a name come first, so that none acquires one. */
  public static List<String> joined(List<List<String>> sets) {
    return sets.stream()
        .flatMap(List::stream)
        .sorted(Comparator.comparing(text -> of(text).system != null))
        .toList();
  }

  /** The systems that it may be of, by its name or else by its shape. */
  public List<CodeSystem> systems() {
    return system == null ? List.copyOf(pattern().systems()) : List.of(system);
  }

  public CodePattern pattern() {
    return CodePattern.parse("codes", text);
  }

  private static boolean canBeOf(CodeSystem system, String field, String text) {
    CodePattern pattern = CodePattern.parse(field, text);
    return pattern.systems().contains(system)
        && (pattern.kind() == CodePattern.Kind.CODE || !system.isFlat());
  }

  private static @Nullable CodeSystem named(String name) {
    return switch (name.toLowerCase(Locale.ROOT).replaceAll("[-_ ]", "")) {
      case "icd9", "icd9cm" -> CodeSystem.ICD9;
      case "icd9proc", "icd9pcs" -> CodeSystem.ICD9_PROCEDURES;
      case "icd10", "icd10cm", "icd10gm" -> CodeSystem.ICD10;
      case "icd10proc", "icd10pcs" -> CodeSystem.ICD10_PROCEDURES;
      case "opcs", "opcs4" -> CodeSystem.OPCS;
      case "icpc" -> CodeSystem.ICPC;
      case "atc" -> CodeSystem.ATC;
      case "cpt", "cpt4", "hcpcs" -> CodeSystem.CPT;
      case "ndc" -> CodeSystem.NDC;
      case "loinc" -> CodeSystem.LOINC;
      case "rxnorm", "rxcui" -> CodeSystem.RXNORM;
      case "snomed", "snomedct", "sct" -> CodeSystem.SNOMED;
      default -> null;
    };
  }
}
