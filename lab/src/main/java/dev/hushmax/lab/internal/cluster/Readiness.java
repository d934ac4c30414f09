package dev.hushmax.lab.internal.cluster;

import dev.hushmax.api.Member;
import dev.hushmax.api.Profile;
import dev.hushmax.client.Hushmax;
import dev.hushmax.client.HushmaxException;
import dev.hushmax.client.http.Rest;
import dev.hushmax.messages.ServerStatus;
import dev.hushmax.sealing.keys.MutualTls;
import dev.hushmax.sealing.keys.OwnCertificate;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;

/** Asks a cluster's servers whether they can work. */
final class Readiness {
  private Readiness() {}

  /** What keeps this server from working, if anything does. */
  static Optional<String> obstacle(ClusterDirectory directory, Member server) {
    // Trying the port first spares a starting machine the cost of TLS.
    try (Socket socket = new Socket()) {
      socket.connect(new InetSocketAddress(server.url().getHost(), server.url().getPort()), 1000);
    } catch (IOException e) {
      return Optional.of(server.name() + " is not listening");
    }
    OwnCertificate own = new OwnCertificate(directory.keys(server.name()));
    try (Rest rest =
        Rest.internal(server.url(), MutualTls.client(own, server, Duration.ofSeconds(10)))) {
      return Optional.ofNullable(rest.get(rest.url("status"), ServerStatus.class).fault())
          .map(fault -> server.name() + ": " + fault);
    } catch (HushmaxException e) {
      return Optional.of(server.name() + ": " + e.getMessage());
    }
  }

  /** Whether the coordinator has yet to hear from a compute server. */
  static Optional<String> missingKeys(Profile admin) {
    try (Hushmax hushmax =
        Hushmax.builder(admin).environment(Map.of()).patience(Duration.ZERO).connect()) {
      hushmax.keys();
      return Optional.empty();
    } catch (HushmaxException e) {
      // A cluster whose first admin has been revoked works all the same.
      return e.problem().filter(problem -> problem.status() == 401).isPresent()
          ? Optional.empty()
          : Optional.of(String.valueOf(e.getMessage()));
    }
  }
}
