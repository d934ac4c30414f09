package dev.hushmax.reader.internal.fhir;

import dev.hushmax.client.file.ReadOptions;
import dev.hushmax.tables.Cells;
import dev.hushmax.tables.ColumnRole;
import dev.hushmax.tables.KnownColumns;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The columns of FHIR's table, in order. */
enum Column {
  CODE("code"),
  SUBJECT("subject"),
  DATE("onset or recordedDate"),
  SYSTEM("system"),
  ONSET("onsetDateTime"),
  RECORDED("recordedDate"),
  ABATEMENT("abatementDateTime"),
  CLINICAL_STATUS("clinicalStatus"),
  VERIFICATION_STATUS("verificationStatus"),
  CATEGORY("category"),
  ENCOUNTER("encounter"),
  RESOURCE_TYPE("resourceType"),
  STATUS("status"),
  INTENT("intent"),
  SEX("sex"),
  AGE("age"),
  BIRTH_DATE("birthDate");

  static final int COUNT = values().length;
  static final KnownColumns STATED =
      new KnownColumns(
          Stream.of(values()).map(column -> column.header).toList(),
          CODE.ordinal(),
          SUBJECT.ordinal(),
          DATE.ordinal(),
          SYSTEM.ordinal(),
          RESOURCE_TYPE.ordinal(),
          false,
          Column::headerFor);

  private final String header;

  Column(String header) {
    this.header = header;
  }

  /** Whether a user who asks for {@code requested} means this column. */
  boolean isMeantBy(@Nullable String requested) {
    return requested != null
        && (requested.strip().equals("#" + (ordinal() + 1))
            || ColumnRole.answersTo(header, headerFor(requested)));
  }

  /** The values, folded, that --where asks for in this column. */
  List<String> wanted(ReadOptions options) {
    return options.where().stream()
        .filter(filter -> isMeantBy(filter.column()))
        .map(filter -> Cells.fold(filter.value()))
        .toList();
  }

  /** The column that a path such as {@code subject.reference} lies in. */
  private static String headerFor(String path) {
    String[] steps = path.strip().split("\\.", 2);
    boolean typed = steps.length == 2 && (Kind.of(steps[0]) != null || steps[0].equals("Patient"));
    String within = typed ? steps[1] : path.strip();
    if (within.matches("(code|vaccineCode|medication\\w*)\\..*system")) {
      return SYSTEM.header;
    }
    String element = within.replaceFirst("[.\\[:].*", "");
    return switch (element) {
      case "context" -> ENCOUNTER.header;
      case "medication", "medicationCodeableConcept", "vaccineCode" -> CODE.header;
      case "patient", "identifier" -> SUBJECT.header;
      case "date" -> DATE.header;
      case "onset",
          "onsetPeriod",
          "effectiveDateTime",
          "effectivePeriod",
          "performedDateTime",
          "performedPeriod",
          "occurrenceDateTime",
          "occurrencePeriod",
          "occurenceDateTime",
          "occurencePeriod",
          "whenHandedOver" ->
          ONSET.header;
      case "authoredOn", "dateAsserted", "recorded" -> RECORDED.header;
      case "gender" -> SEX.header;
      default -> element;
    };
  }
}
