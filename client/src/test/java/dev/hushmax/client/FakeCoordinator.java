package dev.hushmax.client;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import dev.hushmax.api.json.Json;
import dev.hushmax.sealing.keys.OwnCertificate;
import dev.hushmax.sealing.keys.Trust;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.CopyOnWriteArrayList;

/** An HTTPS server on loopback that gives scripted answers and keeps what it was sent. */
final class FakeCoordinator implements AutoCloseable {
  /** In place of a status: read the request, then drop the connection. */
  static final int HANG_UP = -1;

  record Seen(String method, URI uri, Map<String, List<String>> headers, byte[] body) {}

  private record Answer(int status, Object body, Map<String, String> headers) {}

  final List<Seen> seen = new CopyOnWriteArrayList<>();
  private final Map<String, Deque<Answer>> script = new ConcurrentHashMap<>();
  private final HttpsServer server;

  static {
    System.setProperty("sun.net.httpserver.nodelay", "true");
  }

  FakeCoordinator(TestConsortium members) throws IOException {
    server = HttpsServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
    server.setHttpsConfigurator(
        new HttpsConfigurator(
            new OwnCertificate(members.keys("coordinator")).context(new Trust(List.of()))));
    server.createContext("/", this::handle);
    server.start();
  }

  URI url() {
    return URI.create("https://127.0.0.1:" + server.getAddress().getPort());
  }

  /** Adds an answer for a route. The last one repeats. */
  FakeCoordinator on(String route, int status, Object body) {
    return on(route, status, body, Map.of());
  }

  FakeCoordinator on(String route, int status, Object body, Map<String, String> headers) {
    script
        .computeIfAbsent("/api/v1/" + route, key -> new ConcurrentLinkedDeque<>())
        .add(new Answer(status, body, headers));
    return this;
  }

  private void handle(HttpExchange exchange) throws IOException {
    seen.add(
        new Seen(
            exchange.getRequestMethod(),
            exchange.getRequestURI(),
            exchange.getRequestHeaders(),
            exchange.getRequestBody().readAllBytes()));
    Deque<Answer> answers = script.get(exchange.getRequestURI().getPath());
    Answer answer = answers.size() > 1 ? answers.remove() : answers.element();
    if (answer.status() == HANG_UP) {
      throw new IOException("Hanging up");
    }
    byte[] body =
        answer.body() instanceof String text
            ? text.getBytes(StandardCharsets.UTF_8)
            : Json.LENIENT.writeValueAsBytes(answer.body());
    answer.headers().forEach(exchange.getResponseHeaders()::add);
    exchange.sendResponseHeaders(answer.status(), body.length);
    exchange.getResponseBody().write(body);
    exchange.close();
  }

  @Override
  public void close() {
    server.stop(0);
  }
}
