package dev.hushmax.reader.internal.fhir;

import java.util.HashMap;
import java.util.Map;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;

/** What a reference can find near by: the entries of its Bundle, and contained resources. */
final class Scope {
  static final Scope NONE = new Scope(MissingNode.getInstance());

  private final Map<String, JsonNode> entries = new HashMap<>();

  Scope(JsonNode bundle) {
    for (JsonNode entry : bundle.path("entry")) {
      JsonNode resource = entry.path("resource");
      if (resource.isObject()) {
        entries.putIfAbsent(FhirJson.string(entry, "fullUrl"), resource);
        entries.putIfAbsent(
            FhirJson.string(resource, "resourceType") + "/" + FhirJson.string(resource, "id"),
            resource);
      }
    }
    entries.remove("");
  }

  /** The resource that {@code owner} refers to, or a missing node. */
  JsonNode find(String reference, JsonNode owner) {
    return reference.startsWith("#")
        ? FhirJson.each(owner.path("contained"))
            .filter(resource -> reference.substring(1).equals(FhirJson.string(resource, "id")))
            .findFirst()
            .orElse(MissingNode.getInstance())
        : entries.getOrDefault(reference, MissingNode.getInstance());
  }
}
