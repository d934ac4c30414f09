package dev.hushmax.reader.internal.fhir;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * What a Patient resource says of its person. What it leaves out is empty.
 *
 * @param identifiers sorted, each as {@link #identifier} spells it
 * @param name a hash, since a name is only ever compared
 * @param replaced whether it points to a record that is used instead
 */
record Patient(
    Version version,
    String sex,
    String birthDate,
    List<String> identifiers,
    int name,
    boolean replaced) {
  private static final Pattern DATE =
      Pattern.compile("(\\d{4})(?:-(\\d\\d)(?:-(\\d\\d))?)?(?!\\d)");
  private static final Pattern SPACING = Pattern.compile("\\s+");

  static Patient of(JsonNode patient, Version version) {
    return new Patient(
        version,
        FhirJson.codes(patient.path("gender")),
        FhirJson.string(patient, "birthDate"),
        FhirJson.each(patient.path("identifier"))
            .map(Patient::identifier)
            .filter(one -> !one.isEmpty())
            .distinct()
            .sorted()
            .toList(),
        patient.path("name").hashCode(),
        FhirJson.each(patient.path("link"))
            .anyMatch(link -> FhirJson.string(link, "type").matches("replaced-by|replace|refer")));
  }

  /** As {@code system|value}, or empty if it has no value. */
  static String identifier(JsonNode identifier) {
    return identifier(FhirJson.string(identifier, "system"), FhirJson.string(identifier, "value"));
  }

  static String identifier(String system, String value) {
    return value.isBlank() ? "" : system + "|" + SPACING.matcher(value).replaceAll("");
  }

  /** Whether the two cannot be one person. */
  boolean contradicts(Patient other) {
    return (isKnown(sex) && isKnown(other.sex) && !sex.equalsIgnoreCase(other.sex))
        || !(birthDate.startsWith(other.birthDate) || other.birthDate.startsWith(birthDate));
  }

  /** The same, with no trace of which resource or version said it. */
  Patient facts() {
    return new Patient(Version.NONE, sex, birthDate, identifiers, name, false);
  }

  /** This, with its gaps filled from another record of the same person. */
  Patient or(Patient other) {
    return new Patient(
        version,
        FhirJson.first(sex, other.sex),
        FhirJson.first(birthDate, other.birthDate),
        identifiers,
        name,
        replaced);
  }

  /** Whole years on that date, or empty. A missing month or day is taken as the first. */
  String ageOn(String date) {
    LocalDate born = day(birthDate);
    LocalDate then = day(date);
    // The year 2024 alone starts before the birth of a child that was born in it.
    return born == null || then == null || (then.isBefore(born) && !birthDate.startsWith(date))
        ? ""
        : Long.toString(ChronoUnit.YEARS.between(born, then));
  }

  private static boolean isKnown(String sex) {
    return !sex.isEmpty() && !sex.equalsIgnoreCase("unknown");
  }

  private static @Nullable LocalDate day(String text) {
    Matcher date = DATE.matcher(text);
    try {
      return date.lookingAt()
          ? LocalDate.of(
              Integer.parseInt(date.group(1)),
              Integer.parseInt(Objects.toString(date.group(2), "1")),
              Integer.parseInt(Objects.toString(date.group(3), "1")))
          : null;
    } catch (DateTimeException e) {
      return null;
    }
  }
}
