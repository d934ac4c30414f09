package dev.hushmax.reader.internal.columns;

import dev.hushmax.api.Match;
import dev.hushmax.api.check.CodeSystem;
import dev.hushmax.client.file.CountingRules;
import dev.hushmax.tables.Table;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A table of OMOP, PCORnet or i2b2, known by its headers. Each has several columns that look like
 * the code or the date, and the model says which is meant.
 *
 * @param codes the column of codes, and then, in OMOP, that of the source's own
 * @param dates in order of preference
 */
record DataModel(String person, List<String> codes, List<String> dates) {
  static final List<String> SEX =
      List.of("sex", "gender", "gender_concept_id", "sex_cd", "gender_source_value");

  /** An age at the record, or else a birth from which it follows. */
  static final List<String> AGE = List.of("age", "birth_datetime", "birth_date", "year_of_birth");

  private static final List<DataModel> TABLES =
      List.of(
          omop("condition", "condition_start"),
          omop("drug", "drug_exposure_start"),
          omop("procedure", "procedure"),
          omop("device", "device_exposure_start"),
          omop("measurement", "measurement"),
          omop("observation", "observation"),
          pcornet("dx", "dx_date", "admit_date"),
          pcornet("px", "px_date", "admit_date"),
          pcornet("condition", "onset_date", "report_date"),
          pcornet("rxnorm_cui", "rx_order_date", "rx_start_date"),
          pcornet("ndc", "dispense_date"),
          pcornet("medadmin_code", "medadmin_start_date"),
          new DataModel("patient_num", List.of("concept_cd"), List.of("start_date")));

  /** An int of 32 bits, which an NDC of ten digits seldom is. */
  private static final Pattern CONCEPT_ID = Pattern.compile("[1-9]\\d{0,8}|2[01]\\d{8}");

  private static final int SHORTEST_USUAL_CONCEPT_ID = 6;

  private static DataModel omop(String domain, String event) {
    return new DataModel(
        "person_id",
        List.of(domain + "_concept_id", domain + "_source_value"),
        List.of(event + "_date", event + "_datetime"));
  }

  private static DataModel pcornet(String code, String... dates) {
    return new DataModel("patid", List.of(code), List.of(dates));
  }

  /** The one model that the headers fit, or null. */
  static @Nullable DataModel of(Table table) {
    List<DataModel> fitting =
        TABLES.stream()
            .filter(model -> first(table, List.of(model.person)) != Layout.NONE)
            .filter(model -> first(table, model.codes) != Layout.NONE)
            .toList();
    return fitting.size() == 1 ? fitting.get(0) : null;
  }

  /** The column of the first of the names that the table has. */
  static int first(Table table, List<String> names) {
    return names.stream()
        .flatMap(name -> table.named(name).stream())
        .findFirst()
        .orElse(Layout.NONE);
  }

  /** The list decides between OMOP's concepts and the source's codes. No row has a say. */
  int code(Table table, CountingRules rules) {
    int concept = first(table, codes);
    int source = codes.size() > 1 ? first(table, codes.subList(1, 2)) : Layout.NONE;
    List<String> listed =
        rules.items().listed().stream()
            .flatMap(
                item -> Objects.requireNonNullElse(item.codes(), List.of(item.code())).stream())
            .toList();
    if (source == Layout.NONE || source == concept || listed.isEmpty()) {
      return concept;
    }
    if (rules.match() != Match.EXACT
        || !listed.stream().allMatch(CONCEPT_ID.asMatchPredicate())
        || listed.stream().allMatch(code -> code.length() < SHORTEST_USUAL_CONCEPT_ID)
        || listed.stream().allMatch(code -> CodeSystem.fitting(code).contains(CodeSystem.SNOMED))) {
      return source;
    }
    if (codes.get(0).startsWith("drug")
        && listed.stream().allMatch(code -> CodeSystem.fitting(code).contains(CodeSystem.RXNORM))) {
      throw table.unsettled(
          "the list could be of RxNorm's codes or of OMOP's concept ids, which are other numbers for the same drugs. Give --code-column %s for concept ids. For RxNorm, give --code-column %s if that holds them, or else export concept_code from the table concept."
              .formatted(table.name(concept), table.name(source)),
          "--code-column",
          List.of(source, concept));
    }
    return concept;
  }
}
