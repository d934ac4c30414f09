package dev.hushmax.system.ops;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hushmax.api.json.Json;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.yaml.snakeyaml.Yaml;
import tools.jackson.databind.JsonNode;

/** The objects that the chart renders, and what a pod would be given of them. */
record Rendered(List<JsonNode> objects) {
  static Rendered parse(String yaml) {
    List<JsonNode> objects = new ArrayList<>();
    for (Object document : new Yaml().loadAll(yaml)) {
      if (document != null) {
        objects.add(Json.LENIENT.valueToTree(document));
      }
    }
    return new Rendered(objects);
  }

  static String name(JsonNode object) {
    return object.at("/metadata/name").asString();
  }

  static JsonNode container(JsonNode workload) {
    return workload.at("/spec/template/spec/containers/0");
  }

  /** The module whose image a container runs. */
  static String service(JsonNode container) {
    return container.path("image").asString().replaceAll(".*/|:.*", "");
  }

  List<JsonNode> all(String kind) {
    return objects.stream().filter(object -> object.path("kind").asString().equals(kind)).toList();
  }

  JsonNode one(String kind, String name) {
    List<JsonNode> found = all(kind).stream().filter(object -> name(object).equals(name)).toList();
    assertThat(found).as("%s %s", kind, name).hasSize(1);
    return found.get(0);
  }

  /** The keys and values of a Secret or a ConfigMap. */
  Map<String, String> data(String kind, String name) {
    Map<String, String> data = new TreeMap<>();
    one(kind, name).path("data").forEachEntry((key, value) -> data.put(key, value.asString()));
    if (kind.equals("Secret")) {
      data.replaceAll(
          (key, text) -> new String(Base64.getDecoder().decode(text), StandardCharsets.UTF_8));
    }
    return data;
  }

  Map<String, String> environment(JsonNode workload) {
    Map<String, String> environment = new TreeMap<>();
    for (JsonNode variable : container(workload).path("env")) {
      JsonNode source = variable.at("/valueFrom/secretKeyRef");
      environment.put(
          variable.path("name").asString(),
          source.isMissingNode()
              ? variable.path("value").asString()
              : Objects.requireNonNull(
                  data("Secret", source.path("name").asString())
                      .get(source.path("key").asString())));
    }
    return environment;
  }

  /** Every mounted file, by its path in the container. */
  Map<String, String> files(JsonNode workload) {
    Map<String, String> files = new TreeMap<>();
    for (JsonNode mount : container(workload).path("volumeMounts")) {
      assertThat(mount.has("subPath")).as("a mount that would miss renewed keys").isFalse();
      for (JsonNode volume : workload.at("/spec/template/spec/volumes")) {
        if (volume.path("name").equals(mount.path("name"))) {
          content(volume)
              .forEach(
                  (name, text) -> files.put(mount.path("mountPath").asString() + "/" + name, text));
        }
      }
    }
    return files;
  }

  private Map<String, String> content(JsonNode volume) {
    if (volume.has("configMap")) {
      return data("ConfigMap", volume.at("/configMap/name").asString());
    }
    if (volume.has("emptyDir")) {
      return Map.of();
    }
    Map<String, String> secret = data("Secret", volume.at("/secret/secretName").asString());
    return volume.at("/secret/items").isMissingNode()
        ? secret
        : volume
            .at("/secret/items")
            .valueStream()
            .collect(
                Collectors.toMap(
                    item -> item.path("path").asString(),
                    item -> secret.get(item.path("key").asString())));
  }
}
