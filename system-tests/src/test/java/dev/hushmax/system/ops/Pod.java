package dev.hushmax.system.ops;

import dev.hushmax.api.json.AtomicFiles;
import dev.hushmax.system.support.Ran;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import tools.jackson.databind.JsonNode;

/** A rendered Deployment's pod, running at an address of its own on loopback. */
record Pod(JsonNode container, String address, Path root, Process process)
    implements AutoCloseable {
  private static final String MOUNTS = "/etc/hushmax/";
  private static final HttpClient HTTP =
      HttpClient.newBuilder()
          .proxy(HttpClient.Builder.NO_PROXY)
          .version(HttpClient.Version.HTTP_1_1)
          .build();

  /**
   * A way to start one. It keeps its files in {@code root}, and finds Services in {@code hosts}.
   */
  interface Runtime {
    Pod start(Rendered chart, JsonNode deployment, String address, Path root, Path hosts)
        throws IOException;
  }

  /**
   * Runs the service's jar, with the chart's arguments, environment and files and nothing else. Its
   * mounts lie under {@code root}.
   */
  static Pod ofJar(Rendered chart, JsonNode deployment, String address, Path root, Path hosts)
      throws IOException {
    JsonNode container = Rendered.container(deployment);
    mount(chart, deployment, root);
    ProcessBuilder command =
        Ran.command(
            Built.java(),
            "-XX:TieredStopAtLevel=1",
            "-XX:MaxRAM=" + container.at("/resources/limits/memory").asString().replace("i", ""),
            "-Djdk.net.hosts.file=" + hosts,
            "-Dserver.address=" + address,
            "-Dmanagement.server.address=" + address,
            "-Djava.io.tmpdir=" + Files.createDirectories(root.resolve("tmp")),
            "-jar",
            Built.serviceJar(Rendered.service(container)));
    container.path("args").forEach(word -> command.command().add(under(root, word.asString())));
    command.environment().clear();
    command.environment().putAll(chart.environment(deployment));
    return of(container, address, root, command);
  }

  static Pod of(JsonNode container, String address, Path root, ProcessBuilder command)
      throws IOException {
    command
        .directory(Files.createDirectories(root.resolve("work")).toFile())
        .redirectOutput(root.resolve("out.log").toFile())
        .redirectError(root.resolve("err.log").toFile());
    return new Pod(container, address, root, command.start());
  }

  /** Writes the files that have changed, as a kubelet does for a pod that is running. */
  static void mount(Rendered chart, JsonNode deployment, Path root) {
    chart
        .files(deployment)
        .forEach((path, text) -> AtomicFiles.writePrivate(Path.of(root + path), under(root, text)));
  }

  private static String under(Path root, String text) {
    return text.replace(MOUNTS, root + MOUNTS);
  }

  boolean passes(String probe) throws IOException, InterruptedException {
    JsonNode request = container.path(probe).path("httpGet");
    return get(request.path("port").asString(), request.path("path").asString()).statusCode()
        == 200;
  }

  HttpResponse<String> get(String portName, String path) throws IOException, InterruptedException {
    int port =
        container
            .path("ports")
            .valueStream()
            .filter(each -> each.path("name").asString().equals(portName))
            .findFirst()
            .orElseThrow()
            .path("containerPort")
            .asInt();
    return HTTP.send(
        HttpRequest.newBuilder(URI.create("http://" + address + ":" + port + path)).build(),
        HttpResponse.BodyHandlers.ofString());
  }

  String log() {
    return AtomicFiles.readText(root.resolve("out.log"), "log");
  }

  @Override
  public void close() {
    // A container runtime must outlive its container, to clear up after it.
    process.children().findAny().orElse(process.toHandle()).destroyForcibly();
    process.onExit().join();
  }
}
