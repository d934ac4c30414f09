package dev.hushmax.system.openapi;

import static org.assertj.core.api.Assertions.assertThat;

import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.nio.charset.StandardCharsets;
import java.util.Set;
import okhttp3.HttpUrl;
import okhttp3.MediaType;
import okhttp3.Request;
import okhttp3.RequestBody;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** One operation of a document. */
record Route(Service service, JsonNode document, String verb, String path, JsonNode operation) {
  static final String JSON = "application/json";

  String id() {
    return operation.get("operationId").asString();
  }

  JsonNode jsonBody() {
    return operation.path("requestBody").path("content").path(JSON);
  }

  /** The request that Swagger UI prefills. */
  Request.Builder example() {
    Request.Builder request = new Request.Builder();
    HttpUrl.Builder url = service.url().newBuilder();
    String filled = path;
    for (JsonNode parameter : operation.path("parameters")) {
      if (parameter.has("example")) {
        String name = parameter.get("name").asString();
        String value = parameter.get("example").asString();
        switch (parameter.get("in").asString()) {
          case "path" -> filled = filled.replace("{" + name + "}", value);
          case "query" -> url.addQueryParameter(name, value);
          default -> request.header(name, value);
        }
      }
    }
    return request.url(url.encodedPath(filled).build()).method(verb, body());
  }

  private @Nullable RequestBody body() {
    if (jsonBody().has("example")) {
      byte[] json = jsonBody().get("example").toString().getBytes(StandardCharsets.UTF_8);
      return RequestBody.create(json, MediaType.get(JSON));
    }
    return Set.of("POST", "PUT").contains(verb) ? RequestBody.create(new byte[0], null) : null;
  }

  /** The answer's status, body and any problem's code are as documented. */
  void assertDocumented(Service.Answer answer) {
    JsonNode response = operation.get("responses").get(Integer.toString(answer.status()));
    assertThat(response).as("%s documents %s", id(), answer).isNotNull();
    for (var media : response.path("content").properties()) {
      if (media.getKey().endsWith("json")) {
        assertFits(media.getValue().get("schema"), answer.json());
      }
      if (answer.status() >= 400) {
        assertThat(media.getValue().get("examples").propertyNames())
            .as("the codes of %s", id())
            .contains(answer.json().get("code").asString());
      }
    }
  }

  /** Stricter than the document, which leaves room for later fields: each must be described. */
  void assertFits(JsonNode schema, JsonNode value) {
    ObjectNode root = (ObjectNode) schema.deepCopy();
    JsonNode schemas = document.at("/components/schemas").deepCopy();
    schemas.forEach(each -> ((ObjectNode) each).put("additionalProperties", false));
    root.putObject("components").set("schemas", schemas);
    SchemaRegistry registry = SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12);
    assertThat(registry.getSchema(root).validate(value)).as("%s: %s", id(), value).isEmpty();
  }
}
