package dev.hushmax.reader.internal.fhir;

import dev.hushmax.api.InputException;
import dev.hushmax.api.check.Fields;
import dev.hushmax.reader.internal.fhir.FhirJson.Coding;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** The Medication resources that other resources refer to for their codes. */
final class Medications {
  private record Drug(Version version, Set<Coding> codings, boolean disputed) {}

  private final Map<String, Drug> byId = new HashMap<>();
  private final Map<String, Long> references = new HashMap<>();

  /** The drug's own codes, or its ingredients' if it has none. */
  static List<Coding> codings(JsonNode medication) {
    List<Coding> own = FhirJson.codings(medication.path("code"));
    return !own.isEmpty()
        ? own
        : FhirJson.each(medication.path("ingredient"))
            .filter(ingredient -> ingredient.path("isActive").asBoolean(true))
            .flatMap(
                ingredient ->
                    Stream.of(
                        ingredient.path("itemCodeableConcept"),
                        ingredient.path("item").path("concept")))
            .flatMap(concept -> FhirJson.codings(concept).stream())
            .toList();
  }

  void add(JsonNode medication, String fullUrl, Version version) {
    Drug drug = new Drug(version, new LinkedHashSet<>(codings(medication)), false);
    Stream.of(Reference.id(FhirJson.string(medication, "id")), Reference.of(fullUrl).id())
        .filter(id -> !id.isEmpty())
        .forEach(id -> byId.merge(id, drug, Medications::later));
  }

  /** None if the files lack it. */
  List<Coding> find(String id) {
    Drug drug = byId.get(id);
    if (drug != null && drug.disputed) {
      throw new InputException(
          "it refers to the Medication %s, which the files give different codes. Give each Medication an id of its own."
              .formatted(Fields.quote(id)));
    }
    return drug == null ? List.of() : List.copyOf(drug.codings);
  }

  /** Notes that a resource which would count has its codes in this Medication. */
  void refer(String id) {
    references.merge(id, 1L, Long::sum);
  }

  /** How many of those refer to none that the files have. */
  long lacking() {
    return references.keySet().stream()
        .filter(id -> !byId.containsKey(id))
        .mapToLong(references::get)
        .sum();
  }

  /** The codes of all that they refer to. */
  List<Coding> referred() {
    return references.keySet().stream()
        .map(byId::get)
        .filter(Objects::nonNull)
        .flatMap(drug -> drug.codings.stream())
        .toList();
  }

  private static Drug later(Drug one, Drug other) {
    int order = other.version.against(one.version);
    if (order != 0) {
      return order > 0 ? other : one;
    }
    return one.codings.equals(other.codings) ? one : new Drug(one.version, one.codings, true);
  }
}
