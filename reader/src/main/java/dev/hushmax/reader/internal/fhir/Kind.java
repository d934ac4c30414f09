package dev.hushmax.reader.internal.fhir;

import static dev.hushmax.reader.internal.fhir.FhirJson.first;
import static dev.hushmax.reader.internal.fhir.FhirJson.string;

import dev.hushmax.client.file.ReadOptions;
import dev.hushmax.tables.Cells;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** The resources that count, and what each version of FHIR calls their dates. */
enum Kind {
  CONDITION("Condition", "code", "onset", "recordedDate assertedDate dateRecorded"),
  ALLERGY("AllergyIntolerance", "code substance", "onset", "recordedDate assertedDate"),
  PROCEDURE("Procedure", "code", "performed occurrence", "recorded"),
  IMMUNIZATION("Immunization", "vaccineCode", "occurrence date", "recorded"),
  MEDICATION_REQUEST("MedicationRequest", "", "", "authoredOn"),
  MEDICATION_STATEMENT("MedicationStatement", "", "effective", "dateAsserted"),
  MEDICATION_DISPENSE("MedicationDispense", "", "whenHandedOver whenPrepared", "recorded"),
  /** R5 spells it occurence. */
  MEDICATION_ADMINISTRATION(
      "MedicationAdministration", "", "effective effectiveTime occurence occurrence", "recorded");

  private static final List<Kind> ALL = List.of(values());

  /** The statuses of what never was. A drug that was stopped was still given. */
  private static final Set<String> RULED_OUT =
      Set.of(
          "refuted",
          "entered-in-error",
          "cancelled",
          "declined",
          "draft",
          "not-taken",
          "not-done",
          "preparation");

  final String type;
  private final List<String> concepts;
  private final List<String> began;
  private final List<String> recorded;

  /** Each but the type is the names of elements, in the order in which they are tried. */
  Kind(String type, String concepts, String began, String recorded) {
    this.type = type;
    this.concepts = names(concepts);
    this.began = names(began);
    this.recorded = names(recorded);
  }

  private static List<String> names(String spaced) {
    return spaced.isEmpty() ? List.of() : List.of(spaced.split(" "));
  }

  static @Nullable Kind of(String type) {
    return ALL.stream().filter(kind -> kind.type.equalsIgnoreCase(type)).findFirst().orElse(null);
  }

  /** Whether its codes are those of its medication. */
  boolean isDrug() {
    return concepts.isEmpty();
  }

  List<FhirJson.Coding> codings(JsonNode resource) {
    return concepts.stream()
        .flatMap(name -> FhirJson.codings(resource.path(name)).stream())
        .toList();
  }

  /** Whether --where resourceType lets such resources count. */
  boolean isWanted(ReadOptions options) {
    List<String> types = Column.RESOURCE_TYPE.wanted(options);
    return types.isEmpty() || types.contains(Cells.fold(type));
  }

  /** When it began, or empty. Two dates with a slash between them mean some day of that span. */
  String began(JsonNode resource) {
    for (String name : began) {
      JsonNode period = resource.path(name + "Period");
      String start = string(period, "start");
      String end = string(period, "end");
      // An onset lies somewhere in its period, where a treatment lasts all through its own.
      boolean span = name.equals("onset") && !start.isEmpty() && !end.isEmpty();
      String date =
          first(
              string(resource, name + "DateTime"),
              string(resource, name),
              span ? span(start, end) : start,
              end);
      if (!date.isEmpty()) {
        return date;
      }
    }
    return "";
  }

  /** Whether {@link #began} had nothing better than the end of a period. */
  boolean hasOnlyAnEnd(JsonNode resource) {
    return began.stream()
        .map(name -> resource.path(name + "Period"))
        .anyMatch(period -> period.has("end") && !period.has("start"));
  }

  String recorded(JsonNode resource) {
    return first(recorded.stream().map(name -> string(resource, name)).toArray(String[]::new));
  }

  static boolean isRuledOut(JsonNode resource) {
    return Stream.of(
                resource.path("verificationStatus"),
                resource.path("status"),
                resource.path("adherence").path("code"))
            .flatMap(status -> Cells.values(FhirJson.codes(status)).stream())
            .map(Cells::fold)
            .anyMatch(RULED_OUT::contains)
        || Stream.of(
                "doNotPerform", "notDone", "notPerformed", "wasNotTaken", "notGiven", "wasNotGiven")
            .anyMatch(flag -> resource.path(flag).asBoolean(false))
        || string(resource, "taken").equals("n");
  }

  private static String span(String start, String end) {
    String from = start.replaceFirst("T.*", "");
    String to = end.replaceFirst("T.*", "");
    return from.equals(to) ? from : from + "/" + to;
  }
}
