package dev.hushmax.system.ops;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hushmax.api.Member;
import dev.hushmax.api.json.AtomicFiles;
import dev.hushmax.api.json.Json;
import dev.hushmax.lab.internal.cluster.Ports;
import dev.hushmax.lab.internal.process.Logs;
import dev.hushmax.sealing.keys.KeyDirectory;
import dev.hushmax.sealing.keys.MutualTls;
import dev.hushmax.sealing.keys.OwnCertificate;
import dev.hushmax.system.support.Ran;
import dev.hushmax.testing.Need;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.UUID;
import okhttp3.MediaType;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.RequestBody;
import okhttp3.Response;
import org.awaitility.Awaitility;
import tools.jackson.databind.JsonNode;

/** A real kube-apiserver and etcd on loopback. With no kubelet or controller, no pod runs. */
final class ApiServer implements AutoCloseable {
  private final Path etcd = Need.ETCD.path();
  private final Path apiServer = Need.KUBE_APISERVER.path();
  private final String token = UUID.randomUUID().toString();
  private final Ports ports = new Ports();
  private final int port = ports.prefer(0);
  private final Deque<Process> processes = new ArrayDeque<>();
  private final Path home;
  private OkHttpClient http;

  record Answer(int status, JsonNode body) {
    JsonNode ok() {
      assertThat(status).as("%s", body).isBetween(200, 299);
      return body;
    }
  }

  ApiServer(Path home) {
    this.home = home;
  }

  void start(Path kubeconfig) throws IOException {
    URI url = URI.create("https://" + Ports.LOOPBACK + ":" + port);
    // Any certificate authority would do, and this one is at hand.
    KeyDirectory keys = new KeyDirectory(home.resolve("api-keys"));
    Member own =
        keys.create("api", Member.Kind.SUPPORT, url, List.of(), Instant.now(), Duration.ofDays(1));
    Path tls = keys.path().resolve(KeyDirectory.TLS);
    String store = "http://" + Ports.LOOPBACK + ":" + ports.prefer(0);
    String peer = "http://" + Ports.LOOPBACK + ":" + ports.prefer(0);
    launch(
        etcd,
        "--data-dir=" + home.resolve("etcd"),
        "--listen-client-urls=" + store,
        "--advertise-client-urls=" + store,
        "--listen-peer-urls=" + peer,
        "--initial-advertise-peer-urls=" + peer,
        "--initial-cluster=default=" + peer);
    launch(
        apiServer,
        "--etcd-servers=" + store,
        "--bind-address=" + Ports.LOOPBACK,
        "--advertise-address=" + Ports.LOOPBACK,
        "--endpoint-reconciler-type=none",
        "--secure-port=" + port,
        "--tls-cert-file=" + tls,
        "--tls-private-key-file=" + tls,
        "--token-auth-file="
            + Files.writeString(home.resolve("tokens"), token + ",admin,1,system:masters\n"),
        "--authorization-mode=RBAC",
        "--service-account-issuer=" + url,
        "--service-account-key-file=" + tls,
        "--service-account-signing-key-file=" + tls,
        "--service-cluster-ip-range=10.0.0.0/24",
        // It would wait for a controller to make each namespace's default account.
        "--disable-admission-plugins=ServiceAccount");
    AtomicFiles.writePrivate(
        kubeconfig,
        """
        apiVersion: v1
        kind: Config
        current-context: test
        contexts: [{name: test, context: {cluster: test, user: test}}]
        clusters: [{name: test, cluster: {server: "%s", certificate-authority: "%s"}}]
        users: [{name: test, user: {token: "%s"}}]
        """
            .formatted(url, Files.writeString(home.resolve("ca.pem"), own.identity()), token));
    http = MutualTls.client(new OwnCertificate(keys), own, Duration.ofSeconds(60));
    Awaitility.await()
        .atMost(Duration.ofMinutes(3))
        .pollInterval(Duration.ofMillis(300))
        .failFast(
            () ->
                assertThat(processes)
                    .as(Logs.lastWords(home.resolve("kube-apiserver.log")))
                    .allMatch(Process::isAlive))
        .ignoreException(UncheckedIOException.class)
        .untilAsserted(() -> get("/api/v1/namespaces/default").ok());
  }

  private void launch(Object... words) throws IOException {
    File log = home.resolve(((Path) words[0]).getFileName() + ".log").toFile();
    processes.push(Ran.command(words).redirectErrorStream(true).redirectOutput(log).start());
  }

  Answer get(String path) {
    return call(path, new Request.Builder());
  }

  Answer post(String path, String yaml) {
    return call(
        path,
        new Request.Builder().post(RequestBody.create(yaml, MediaType.get("application/yaml"))));
  }

  private Answer call(String path, Request.Builder request) {
    request
        .url("https://" + Ports.LOOPBACK + ":" + port + path)
        .header("Authorization", "Bearer " + token);
    try (Response response = http.newCall(request.build()).execute()) {
      return new Answer(response.code(), Json.LENIENT.readTree(response.body().string()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() {
    processes.forEach(process -> process.destroyForcibly().onExit().join());
  }
}
