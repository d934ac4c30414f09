package dev.hushmax.system.ops;

import dev.hushmax.api.json.Json;
import dev.hushmax.system.support.Ran;
import dev.hushmax.testing.Need;
import java.nio.file.Path;
import tools.jackson.databind.JsonNode;

/** A service's image on an empty base, as Jib built it. */
record Image(JsonNode manifest, JsonNode description) {
  /** Lays its layers over each other in {@code folder}. */
  static Image unpack(String service, Path folder) {
    Path tar = Need.TAR.path();
    Ran.of(tar, "-xf", Built.file(service, "image-on-empty-base.tar"), "-C", folder).ok();
    JsonNode manifest = Json.LENIENT.readTree(folder.resolve("manifest.json")).get(0);
    for (JsonNode layer : manifest.path("Layers")) {
      Ran.of(tar, "-xzf", folder.resolve(layer.asString()), "-C", folder).ok();
    }
    return new Image(
        manifest, Json.LENIENT.readTree(folder.resolve(manifest.path("Config").asString())));
  }
}
