package dev.hushmax.system.openapi;

import dev.hushmax.api.Member;
import dev.hushmax.api.json.Json;
import dev.hushmax.lab.internal.cluster.ClusterDirectory;
import dev.hushmax.sealing.keys.MutualTls;
import dev.hushmax.sealing.keys.OwnCertificate;
import dev.hushmax.system.support.SharedCluster;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import okhttp3.HttpUrl;
import okhttp3.Request;
import okhttp3.Response;
import tools.jackson.databind.JsonNode;

/** One running server of each kind. */
enum Service {
  COORDINATOR("coordinator"),
  COMPUTE("compute-1"),
  SUPPORT("support-1");

  record Answer(int status, String text) {
    JsonNode json() {
      return Json.LENIENT.readTree(text);
    }
  }

  private final String server;

  Service(String server) {
    this.server = server;
  }

  String server() {
    return server;
  }

  String fileName() {
    return name().toLowerCase(Locale.ROOT) + ".json";
  }

  HttpUrl url() {
    return HttpUrl.get(member().url().toString());
  }

  private Member member() {
    return SharedCluster.get().directory().consortium().members().stream()
        .filter(member -> member.name().equals(server))
        .findFirst()
        .orElseThrow();
  }

  /** Sends with the TLS certificate of the server {@code caller}, if one is asked for. */
  Answer send(Request request, String caller) {
    ClusterDirectory cluster = SharedCluster.get().directory();
    OwnCertificate own = new OwnCertificate(cluster.keys(caller));
    try (Response response =
        MutualTls.client(own, member(), Duration.ofMinutes(2))
            .newCall(request.newBuilder().header("Connection", "close").build())
            .execute()) {
      return new Answer(response.code(), response.body().string());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  JsonNode document() {
    Answer answer = send(new Request.Builder().url(url() + "v3/api-docs").build(), server);
    if (answer.status() != 200) {
      throw new AssertionError(server + " has no document: " + answer.text());
    }
    return answer.json();
  }

  List<Route> routes() {
    JsonNode document = document();
    List<Route> routes = new ArrayList<>();
    for (var path : document.get("paths").properties()) {
      for (var method : path.getValue().properties()) {
        String verb = method.getKey().toUpperCase(Locale.ROOT);
        routes.add(new Route(this, document, verb, path.getKey(), method.getValue()));
      }
    }
    return routes;
  }
}
