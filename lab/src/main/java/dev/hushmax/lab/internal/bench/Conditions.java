package dev.hushmax.lab.internal.bench;

import dev.hushmax.api.InputException;
import dev.hushmax.api.check.Fields;
import dev.hushmax.protocol.Committee;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that every benchmark takes. A mixin. */
final class Conditions {
  @Option(
      names = "--samples",
      order = 50,
      paramLabel = "N",
      description = "Report the median of N samples. Default: 5.")
  private int samples = 5;

  @Option(
      names = "--warm-up",
      order = 51,
      paramLabel = "SECONDS",
      description = "Run unmeasured for this long first, so that the JVMs compile. Default: 30.")
  private int warmUp = 30;

  @Option(
      names = "--round-trip",
      order = 52,
      paramLabel = "MS",
      description = "Delay the links between servers by this round trip. Default: none.")
  private int roundTrip;

  @Option(
      names = "--bandwidth",
      order = 53,
      paramLabel = "MBIT",
      description = "With --round-trip, the Mbit/s that all links share. Default: 1000.")
  private @Nullable Integer bandwidth;

  @Option(
      names = "--java-option",
      order = 54,
      paramLabel = "OPTION",
      description = "An option for each server's JVM, such as --java-option=-Xmx2g.")
  private List<String> javaOptions = List.of();

  /** Refuses bad values before anything is started. */
  void check() {
    Fields.within("--samples", samples, 1, 1000);
    Fields.within("--warm-up", warmUp, 0, 3600);
    Fields.within("--round-trip", roundTrip, 0, 1000);
    if (bandwidth != null) {
      Fields.within("--bandwidth", bandwidth, 1, 100_000);
      if (roundTrip == 0) {
        throw new InputException("--bandwidth needs --round-trip.");
      }
    }
  }

  /** Refuses conditions under which the peer's figures would not compare with ours. */
  void checkForPeer(Committee committee) {
    if (committee.servers() != 3 || roundTrip != 0) {
      throw new InputException(
          "--peer runs three parties on plain loopback. Leave out --servers and --round-trip.");
    }
  }

  int samples() {
    return samples;
  }

  Duration warmUp() {
    return Duration.ofSeconds(warmUp);
  }

  Network network() {
    return new Network(Duration.ofMillis(roundTrip), bandwidth == null ? 1000 : bandwidth);
  }

  List<String> javaOptions() {
    return javaOptions;
  }
}
