package dev.hushmax.reader.internal.fhir;

import dev.hushmax.tables.Cells;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** The FHIR data types that several resources share. What is absent comes out as "". */
final class FhirJson {
  private FhirJson() {}

  /** One code of a CodeableConcept. */
  record Coding(String system, String code) {}

  static String string(JsonNode node) {
    return node.isString() || node.isIntegralNumber() ? Cells.strip(node.asString()) : "";
  }

  static String string(JsonNode node, String field) {
    return string(node.path(field));
  }

  /** The resource's type in lower case. */
  static String type(JsonNode resource) {
    return Cells.fold(string(resource, "resourceType"));
  }

  /** The values of an element that repeats in some versions of FHIR and not in others. */
  static Stream<JsonNode> each(JsonNode node) {
    return node.isArray()
        ? node.valueStream()
        : node.isMissingNode() ? Stream.empty() : Stream.of(node);
  }

  static List<Coding> codings(JsonNode concept) {
    return each(concept.path("coding"))
        .map(coding -> new Coding(string(coding, "system"), string(coding, "code")))
        .filter(coding -> !coding.code().isEmpty())
        .toList();
  }

  /** The codes of CodeableConcepts, or the plain code that FHIR had before R4, as one cell. */
  static String codes(JsonNode node) {
    return each(node)
        .flatMap(
            one ->
                one.isString() ? Stream.of(string(one)) : codings(one).stream().map(Coding::code))
        .collect(Collectors.joining(Cells.SEPARATOR));
  }

  /** The first that is not empty. */
  static String first(String... values) {
    return Stream.of(values).filter(value -> !value.isEmpty()).findFirst().orElse("");
  }
}
