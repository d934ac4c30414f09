package dev.hushmax.lab.internal.cluster;

import dev.hushmax.api.InputException;
import dev.hushmax.cli.Failure;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.IntStream;

/** Hands out distinct free ports on loopback. */
public final class Ports {
  public static final String LOOPBACK = "127.0.0.1";

  // Below every system's ephemeral range, or a connection could take a restarting server's port.
  private static final int FIRST = 12_000;
  private static final int LAST = 32_000;
  private static final int TRIES = 1000;

  private final Set<Integer> given = new HashSet<>();

  /** {@code wanted} and the port after it, or any two neighbours for 0. */
  public int pair(int wanted) {
    int port = wanted == 0 ? find(2) : wanted;
    for (int each = port; each <= port + 1; each++) {
      Optional<String> obstacle = obstacle(each);
      if (obstacle.isPresent()) {
        throw new InputException(
            "Port %d %s. Free it, or choose another with --port; the cluster needs %d and %d."
                .formatted(each, obstacle.get(), port, port + 1));
      }
      given.add(each);
    }
    return port;
  }

  /** {@code earlier} if it is free, and otherwise, or for 0, any other. */
  public int prefer(int earlier) {
    int port = earlier != 0 && isFree(earlier) ? earlier : find(1);
    given.add(port);
    return port;
  }

  /** The first of {@code length} free ports in a row. */
  public int row(int length) {
    int first = find(length);
    IntStream.range(first, first + length).forEach(given::add);
    return first;
  }

  private int find(int length) {
    return ThreadLocalRandom.current()
        .ints(TRIES, FIRST, LAST)
        .filter(port -> IntStream.range(port, port + length).allMatch(this::isFree))
        .findFirst()
        .orElseThrow(() -> new Failure("No port on " + LOOPBACK + " is free."));
  }

  private boolean isFree(int port) {
    return !given.contains(port) && obstacle(port).isEmpty();
  }

  private static Optional<String> obstacle(int port) {
    try (ServerSocket socket = new ServerSocket()) {
      socket.bind(new InetSocketAddress(LOOPBACK, port));
      return Optional.empty();
    } catch (IOException e) {
      boolean denied = String.valueOf(e.getMessage()).contains("denied");
      return Optional.of(denied ? "is not open to this user" : "is already in use");
    }
  }
}
