package dev.hushmax.lab.internal.bench;

import dev.hushmax.api.Member;
import dev.hushmax.lab.internal.cluster.Ports;
import dev.hushmax.lab.internal.cluster.ServiceSpec;
import dev.hushmax.protocol.Committee;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The links between the servers: plain loopback, or relays that hold every byte back. All relays
 * share one bandwidth, so the time that a job's bytes must take is simply their sum over it.
 */
final class Network implements AutoCloseable {
  private final Duration roundTrip;
  private final double nanosPerByte;
  private final Map<String, Relay> relays = new HashMap<>();
  private final Ports ports = new Ports();
  private boolean delaying;
  private long freeAt = System.nanoTime();

  /** A round trip of zero means no relays. */
  Network(Duration roundTrip, int megabitsPerSecond) {
    this.roundTrip = roundTrip;
    this.nanosPerByte = 8_000.0 / megabitsPerSecond;
  }

  boolean isSlow() {
    return !roundTrip.isZero();
  }

  /** Puts a relay at the port where the others look for a server, and the server behind it. */
  synchronized ServiceSpec route(ServiceSpec spec) {
    if (!isSlow() || spec.role() == Member.Kind.COORDINATOR) {
      return spec;
    }
    int port = Integer.parseInt(Objects.requireNonNull(spec.properties().get("server.port")));
    Relay relay = relays.computeIfAbsent(spec.name(), name -> new Relay(port, ports.row(1), this));
    return spec.with("server.port", relay.target());
  }

  /** The delay is off at first, so that servers start and warm up at full speed. */
  synchronized void delay(boolean on) {
    delaying = on;
  }

  /** When so many bytes that are sent now have all arrived, by {@link System#nanoTime}. */
  synchronized long arrival(int bytes) {
    long now = System.nanoTime();
    if (!delaying) {
      return now;
    }
    freeAt = (freeAt - now > 0 ? freeAt : now) + (long) (bytes * nanosPerByte);
    return freeAt + roundTrip.toNanos() / 2;
  }

  /** What TCP's handshake adds to a new connection. */
  synchronized Duration handshake() {
    return delaying ? roundTrip : Duration.ZERO;
  }

  /**
   * What a run's rounds and bytes must cost, or null on plain loopback. Two compute servers swap
   * their shares, so their round is half a round trip; with more it goes to the lead and back.
   */
  @Nullable Double leastMillis(Sample run, Committee committee) {
    if (!isSlow() || run.rounds() == 0) {
      return null;
    }
    double trips = committee.computeServers() == 2 ? run.rounds() / 2.0 : run.rounds();
    return Sample.rounded(trips * roundTrip.toMillis() + run.bytes() * nanosPerByte / 1e6);
  }

  @Override
  public synchronized void close() {
    relays.values().forEach(Relay::close);
  }
}
