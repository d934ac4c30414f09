package dev.hushmax.system.ops;

import dev.hushmax.api.json.Json;
import dev.hushmax.system.support.Ran;
import dev.hushmax.testing.Need;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Map;
import java.util.UUID;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Starts a rendered pod as a container: its image's layers and entry point on a Debian base, with
 * the chart's user, mounts and limits. It shares this machine's network, at an address of its own.
 */
final class Runc {
  /** Containers' names are also those of their control groups, which the whole machine shares. */
  private final String prefix = "hushmax-" + UUID.randomUUID() + "-";

  Pod start(Rendered chart, JsonNode deployment, String address, Path bundle, Path hosts)
      throws IOException {
    JsonNode container = Rendered.container(deployment);
    Path layers = Files.createDirectories(bundle.resolve("image"));
    Image image = Image.unpack(Rendered.service(container), layers);
    Ran.of(Need.RUNC.path(), "spec", "--bundle", bundle).ok();
    ObjectNode spec = (ObjectNode) Json.LENIENT.readTree(bundle.resolve("config.json"));

    ObjectNode process = spec.withObject("/process").put("terminal", false);
    process
        .putArray("args")
        .addAll((ArrayNode) image.description().at("/config/Entrypoint"))
        .addAll((ArrayNode) container.path("args"));
    ArrayNode environment = process.withArray("/env");
    chart.environment(deployment).forEach((name, value) -> environment.add(name + "=" + value));
    environment
        .add("SERVER_ADDRESS=" + address)
        .add("MANAGEMENT_SERVER_ADDRESS=" + address)
        .add("JAVA_TOOL_OPTIONS=-XX:TieredStopAtLevel=1");
    confine(spec, deployment);

    bind(spec, layers.resolve("app"), "/app");
    bind(spec, hosts, "/etc/hosts");
    mountVolumes(spec, chart, deployment, bundle);
    Files.writeString(bundle.resolve("config.json"), spec.toString());
    return Pod.of(
        container, address, bundle, runc(bundle, "run", "--bundle", bundle, name(bundle)));
  }

  /** Runs a shell command in the pod, as its own process runs. */
  Ran exec(Pod pod, String command) {
    return Ran.of(runc(pod.root(), "exec", name(pod.root()), "sh", "-c", command), "");
  }

  private static void confine(ObjectNode spec, JsonNode deployment) {
    JsonNode ids = deployment.at("/spec/template/spec/securityContext");
    JsonNode container = Rendered.container(deployment);
    JsonNode rights = container.path("securityContext");
    ObjectNode process = spec.withObject("/process");
    process
        .putObject("user")
        .put("uid", ids.path("runAsUser").asInt())
        .put("gid", ids.path("runAsGroup").asInt())
        .putArray("additionalGids")
        .add(ids.path("fsGroup").asInt());
    process.put("noNewPrivileges", !rights.path("allowPrivilegeEscalation").asBoolean(true));
    if (rights.at("/capabilities/drop/0").asString("").equals("ALL")) {
      process.putObject("capabilities");
    }
    spec.putObject("root")
        .put("path", Need.IMAGE_BASE.path().toString())
        .put("readonly", rights.path("readOnlyRootFilesystem").asBoolean(false));
    String gibibytes = container.at("/resources/limits/memory").asString().replace("Gi", "");
    spec.withObject("/linux/resources/memory").put("limit", Long.parseLong(gibibytes) << 30);
    spec.withArray("/linux/namespaces")
        .removeIf(space -> space.path("type").asString().equals("network"));
  }

  /** As a kubelet leaves them: root's, and open to the pod only through its group. */
  private static void mountVolumes(
      ObjectNode spec, Rendered chart, JsonNode deployment, Path bundle) throws IOException {
    int group = deployment.at("/spec/template/spec/securityContext/fsGroup").asInt();
    for (Map.Entry<String, String> entry : chart.files(deployment).entrySet()) {
      Path file = Path.of(bundle + entry.getKey());
      Files.createDirectories(file.getParent());
      Files.writeString(file, entry.getValue());
      Files.setAttribute(file, "unix:gid", group);
      Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("r--r-----"));
    }
    for (JsonNode volume : Rendered.container(deployment).path("volumeMounts")) {
      String place = volume.path("mountPath").asString();
      if (volume.path("readOnly").asBoolean(false)) {
        bind(spec, Path.of(bundle + place), place);
      } else {
        mount(spec, "tmpfs", "tmpfs", place).add("mode=1777");
      }
    }
  }

  private static void bind(ObjectNode spec, Path source, String place) {
    mount(spec, "bind", source.toString(), place).add("bind").add("ro");
  }

  /** Returns the new mount's options. */
  private static ArrayNode mount(ObjectNode spec, String type, String source, String place) {
    return spec.withArray("/mounts")
        .addObject()
        .put("type", type)
        .put("source", source)
        .put("destination", place)
        .putArray("options");
  }

  private String name(Path bundle) {
    return prefix + bundle.getFileName();
  }

  private static ProcessBuilder runc(Path bundle, Object... words) {
    ProcessBuilder command = Ran.command(Need.RUNC.path(), "--root", bundle.resolve("state"));
    command.command().addAll(Ran.command(words).command());
    return command;
  }
}
