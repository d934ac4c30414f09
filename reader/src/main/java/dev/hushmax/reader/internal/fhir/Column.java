package dev.hushmax.reader.internal.fhir;

import dev.hushmax.tables.ColumnRole;
import dev.hushmax.tables.KnownColumns;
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

  /** The column that a path such as {@code subject.reference} lies in. */
  private static String headerFor(String path) {
    String within =
        path.strip()
            .replaceFirst("^(Condition|Medication(Request|Statement)|Procedure|Patient)\\.", "");
    if (within.matches("(code|medication\\w*)\\..*system")) {
      return SYSTEM.header;
    }
    String element = within.replaceFirst("[.\\[:].*", "");
    return switch (element) {
      case "medication", "medicationCodeableConcept" -> CODE.header;
      case "patient", "identifier" -> SUBJECT.header;
      case "date" -> DATE.header;
      case "onset",
          "onsetPeriod",
          "effectiveDateTime",
          "effectivePeriod",
          "performedDateTime",
          "performedPeriod",
          "occurrenceDateTime",
          "occurrencePeriod" ->
          ONSET.header;
      case "authoredOn", "dateAsserted" -> RECORDED.header;
      case "gender" -> SEX.header;
      default -> element;
    };
  }
}
