package dev.hushmax.reader.internal.fhir;

import static dev.hushmax.reader.internal.fhir.FhirJson.first;
import static dev.hushmax.reader.internal.fhir.FhirJson.string;

import dev.hushmax.tables.Cells;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** The resources that count, and what each version of FHIR calls their dates. */
enum Kind {
  CONDITION("Condition", List.of("onset"), List.of("recordedDate", "assertedDate", "dateRecorded")),
  MEDICATION_REQUEST("MedicationRequest", List.of(), List.of("authoredOn")),
  MEDICATION_STATEMENT("MedicationStatement", List.of("effective"), List.of("dateAsserted")),
  PROCEDURE("Procedure", List.of("performed", "occurrence"), List.of("recorded"));

  private static final List<Kind> ALL = List.of(values());

  /** The statuses of what never was. A drug that was stopped was still given. */
  private static final Set<String> RULED_OUT =
      Set.of(
          "refuted",
          "entered-in-error",
          "cancelled",
          "draft",
          "not-taken",
          "not-done",
          "preparation");

  final String type;
  private final List<String> began;
  private final List<String> recorded;

  Kind(String type, List<String> began, List<String> recorded) {
    this.type = type;
    this.began = began;
    this.recorded = recorded;
  }

  static @Nullable Kind of(String type) {
    return ALL.stream().filter(kind -> kind.type.equalsIgnoreCase(type)).findFirst().orElse(null);
  }

  boolean isDrug() {
    return this == MEDICATION_REQUEST || this == MEDICATION_STATEMENT;
  }

  /** When it began, or empty. Two dates with a slash between them mean some day of that span. */
  String began(JsonNode resource) {
    for (String name : began) {
      JsonNode period = resource.path(name + "Period");
      String start = string(period, "start");
      String end = string(period, "end");
      // An onset lies somewhere in its period, where a treatment lasts all through its own.
      boolean span = this == CONDITION && !start.isEmpty() && !end.isEmpty();
      String date =
          first(string(resource, name + "DateTime"), span ? span(start, end) : start, end);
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
        || Stream.of("doNotPerform", "notDone", "notPerformed", "wasNotTaken")
            .anyMatch(flag -> resource.path(flag).asBoolean(false))
        || string(resource, "taken").equals("n");
  }

  private static String span(String start, String end) {
    String from = start.replaceFirst("T.*", "");
    String to = end.replaceFirst("T.*", "");
    return from.equals(to) ? from : from + "/" + to;
  }
}
