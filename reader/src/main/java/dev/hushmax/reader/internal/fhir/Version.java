package dev.hushmax.reader.internal.fhir;

import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import tools.jackson.databind.JsonNode;

/**
 * What the files say about which version of a resource this is.
 *
 * @param id the versionId, or empty
 * @param updated microseconds since 1970, or {@link #UNKNOWN}
 * @param place its place among the entries of history Bundles, which put the newest first, or
 *     {@link #UNKNOWN}
 */
record Version(String id, long updated, long place) {
  static final long UNKNOWN = Long.MIN_VALUE;
  static final Version NONE = new Version("", UNKNOWN, UNKNOWN);

  /** From the resource's meta, or else from its entry in a Bundle. */
  static Version of(JsonNode resource, JsonNode entry, long place) {
    JsonNode meta = resource.path("meta");
    JsonNode response = entry.path("response");
    String id = FhirJson.string(meta, "versionId");
    if (id.isEmpty() && !entry.isMissingNode()) {
      id =
          FhirJson.first(
              FhirJson.string(response, "etag").replaceAll("^W/|\"", ""),
              Reference.of(FhirJson.string(entry.path("request"), "url")).version());
    }
    return new Version(
        id,
        instant(
            FhirJson.first(
                FhirJson.string(meta, "lastUpdated"), FhirJson.string(response, "lastModified"))),
        place);
  }

  /** Positive if this is the later one, negative if the earlier, and 0 if nothing tells. */
  int against(Version other) {
    if (isNumber(id) && isNumber(other.id) && !id.equals(other.id)) {
      return Long.compare(Long.parseLong(id), Long.parseLong(other.id));
    }
    if (updated != UNKNOWN && other.updated != UNKNOWN && updated != other.updated) {
      return Long.compare(updated, other.updated);
    }
    boolean same = !id.isEmpty() && id.equals(other.id);
    return same || place == UNKNOWN || other.place == UNKNOWN
        ? 0
        : Long.compare(other.place, place);
  }

  /** Whether these are two versions of one resource, and not just two resources with one id. */
  boolean isRevisionOf(Version other) {
    return id.isEmpty() || other.id.isEmpty()
        ? place != UNKNOWN && other.place != UNKNOWN
        : !id.equals(other.id);
  }

  private static boolean isNumber(String id) {
    return !id.isEmpty() && id.length() <= 18 && id.chars().allMatch(c -> c >= '0' && c <= '9');
  }

  /** Microseconds since 1970, or {@link #UNKNOWN}. */
  static long instant(String text) {
    if (text.isEmpty()) {
      return UNKNOWN;
    }
    try {
      // The zone is required, but not every export has one.
      boolean zoned = text.matches(".*T.*[-+Z].*");
      String whole = zoned ? text : text.contains("T") ? text + "Z" : text + "T00:00Z";
      return ChronoUnit.MICROS.between(Instant.EPOCH, OffsetDateTime.parse(whole).toInstant());
    } catch (DateTimeParseException | ArithmeticException e) {
      return UNKNOWN;
    }
  }
}
