package dev.hushmax.protocol.run;

import dev.hushmax.protocol.Digest;
import dev.hushmax.protocol.local.Tap;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Records what servers send, link by link. */
final class Transcript implements Tap {
  private record Route(Kind kind, int from, int to) {}

  private final Map<Route, List<byte[]>> sent =
      new TreeMap<>(
          Comparator.comparing(Route::kind).thenComparing(Route::from).thenComparing(Route::to));

  @Override
  public synchronized void sent(Kind kind, int from, int to, byte[] bytes) {
    sent.computeIfAbsent(new Route(kind, from, to), route -> new ArrayList<>()).add(bytes);
  }

  List<byte[]> on(Kind kind, int from, int to) {
    return sent.getOrDefault(new Route(kind, from, to), List.of());
  }

  long bytes() {
    return sent.values().stream().flatMap(List::stream).mapToLong(bytes -> bytes.length).sum();
  }

  Digest digest() {
    Digest.Builder digest = Digest.builder("transcript");
    sent.forEach(
        (route, messages) -> {
          digest.add(route.kind().name()).add(route.from()).add(route.to());
          messages.forEach(digest::add);
        });
    return digest.build();
  }
}
