package dev.hushmax.lab.internal.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hushmax.lab.internal.cluster.Ports;
import dev.hushmax.protocol.Committee;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.Random;
import org.junit.jupiter.api.Test;

class NetworkTest {
  @Test
  void aRoundCostsHalfATripWithTwoComputeServersAndAWholeOneWithMore() {
    try (Network network = new Network(Duration.ofMillis(50), 100)) {
      Sample run = new Sample(1_250_000, 60, 0);

      assertThat(network.leastMillis(run, new Committee(3))).isEqualTo(60 * 25 + 100);
      assertThat(network.leastMillis(run, new Committee(5))).isEqualTo(60 * 50 + 100);
    }
  }

  @Test
  void aRelayDeliversEveryByteInOrderAndThenTheEnd() throws IOException {
    byte[] sent = new byte[40_000];
    new Random(1).nextBytes(sent);
    int port = new Ports().row(1);
    try (Network network = new Network(Duration.ofMillis(10), 100);
        ServerSocket server = new ServerSocket(0, 1, InetAddress.getByName(Ports.LOOPBACK));
        Relay relay = new Relay(port, server.getLocalPort(), network);
        Socket caller = new Socket(Ports.LOOPBACK, port);
        Socket called = server.accept()) {
      network.delay(true);
      caller.getOutputStream().write(sent);
      caller.shutdownOutput();
      called.getOutputStream().write(called.getInputStream().readAllBytes());
      called.shutdownOutput();

      assertThat(relay.target()).isEqualTo(called.getLocalPort());
      assertThat(caller.getInputStream().readAllBytes()).isEqualTo(sent);
    }
  }
}
