package dev.hushmax.system.openapi;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hushmax.api.json.Json;
import dev.hushmax.testing.Checkout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import tools.jackson.databind.JsonNode;

class DocumentsTest {
  private static final String REWRITE =
      "./mvnw -pl system-tests -am test -Dtest=DocumentsTest -Dopenapi.rewrite";

  @ParameterizedTest
  @EnumSource
  void theCommittedDocumentIsTheOneThatTheServiceServes(Service service) throws IOException {
    Path file = Checkout.root().resolve("openapi").resolve(service.fileName());
    JsonNode served = service.document();
    if (Boolean.getBoolean("openapi.rewrite")) {
      Files.writeString(file, Json.pretty(served));
    }
    assertThat(Json.LENIENT.readTree(file))
        .withFailMessage("%s has drifted from the code. Rewrite it with: %s", file, REWRITE)
        .isEqualTo(served);
  }

  @ParameterizedTest
  @EnumSource
  void everyOperationHasASummaryExamplesThatFitTheirSchemasAndItsErrors(Service service) {
    assertThat(service.routes()).isNotEmpty().allSatisfy(DocumentsTest::assertComplete);
  }

  private static void assertComplete(Route route) {
    JsonNode operation = route.operation();
    assertThat(operation.path("summary").asString("")).as(route.id()).isNotBlank();
    assertThat(operation.get("description").asString()).as(route.id()).doesNotEndWith(": none.");
    for (JsonNode parameter : operation.path("parameters")) {
      assertThat(parameter.has("description")).as("%s: %s", route.id(), parameter).isTrue();
      if (parameter.path("required").asBoolean(false)) {
        assertThat(parameter.has("example")).as("%s: %s", route.id(), parameter).isTrue();
        route.assertFits(parameter.get("schema"), parameter.get("example"));
      }
    }
    operation.path("requestBody").path("content").forEach(media -> assertExample(route, media));
    assertThat(operation.get("responses").propertyNames()).contains("400", "403");
    for (var response : operation.get("responses").properties()) {
      JsonNode content = response.getValue().path("content");
      if (Integer.parseInt(response.getKey()) < 400) {
        content.forEach(media -> assertExample(route, media));
      } else {
        assertThat(content.path("application/problem+json").at("/schema/$ref").asString())
            .endsWith("/Problem");
      }
    }
  }

  private static void assertExample(Route route, JsonNode media) {
    assertThat(media.has("example")).as("%s has an example", route.id()).isTrue();
    route.assertFits(media.get("schema"), media.get("example"));
  }
}
