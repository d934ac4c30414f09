package dev.hushmax.system.page;

import dev.hushmax.api.Consortium;
import dev.hushmax.api.Member;
import dev.hushmax.api.ServerKey;
import dev.hushmax.api.StudyRequest;
import dev.hushmax.api.json.Json;
import dev.hushmax.sealing.keys.KeyDirectory;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.stream.Stream;
import tools.jackson.databind.node.ObjectNode;

/** A consortium that has keys and no servers, which is all that the page can see of one. */
record Offline(Consortium consortium, List<ServerKey> keys) {
  static Offline in(Path folder, Instant made) {
    List<Member> members =
        Stream.of("coordinator", "compute-1", "compute-2", "support-1")
            .map(
                name ->
                    new KeyDirectory(folder.resolve(name))
                        .create(
                            name,
                            Member.Kind.valueOf(name.split("-")[0].toUpperCase(Locale.ROOT)),
                            URI.create("https://127.0.0.1"),
                            List.of(),
                            made,
                            Duration.ofDays(30)))
            .toList();
    return new Offline(
        Consortium.of(members),
        Stream.of("compute-1", "compute-2")
            .map(name -> new KeyDirectory(folder.resolve(name)).hpkeKeys().current())
            .toList());
  }

  ObjectNode export(StudyRequest request) {
    UUID id = UUID.randomUUID();
    ObjectNode study = Json.SENDING.valueToTree(request.terms());
    study
        .put("id", id.toString())
        .put("status", "OPEN")
        .put("consortiumId", consortium.id().hex())
        .put("termsDigest", request.terms().digest(consortium.id(), id).hex());
    ObjectNode export = Json.SENDING.createObjectNode().put("version", 1);
    export.set("study", study).set("consortium", Json.SENDING.valueToTree(consortium));
    export
        .set("items", Json.SENDING.valueToTree(request.itemList().listed()))
        .set("keys", Json.SENDING.valueToTree(keys));
    return export;
  }
}
