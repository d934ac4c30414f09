package dev.hushmax.lab.internal.bench;

import dev.hushmax.cli.Failure;
import dev.hushmax.kit.Threads;
import dev.hushmax.lab.internal.cluster.Ports;
import dev.hushmax.lab.internal.process.Polling;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Arrays;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.locks.LockSupport;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Passes TCP connections from one loopback port to another, as late as the network says. */
final class Relay implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Relay.class);
  private static final ThreadFactory THREADS = Threads.daemons("relay");
  private static final int CHUNK = 128 << 10;
  private static final int BACKLOG = 128;

  /** Bytes on their way. None means that the sender has closed. */
  private record Packet(byte[] bytes, long arrival) {}

  private final ServerSocket listener;
  private final int target;
  private final Network network;

  Relay(int port, int target, Network network) {
    this.target = target;
    this.network = network;
    try {
      listener = new ServerSocket(port, BACKLOG, InetAddress.getByName(Ports.LOOPBACK));
    } catch (IOException e) {
      throw new Failure("Cannot listen on port " + port + ": " + e.getMessage(), e);
    }
    THREADS.newThread(this::accept).start();
  }

  int target() {
    return target;
  }

  private void accept() {
    try {
      while (true) {
        Socket caller = listener.accept();
        THREADS.newThread(() -> serve(caller)).start();
      }
    } catch (IOException e) {
      LOG.trace("The relay has closed", e);
    }
  }

  private void serve(Socket caller) {
    Polling.pause(network.handshake());
    try (caller;
        Socket server = new Socket(Ports.LOOPBACK, target)) {
      caller.setTcpNoDelay(true);
      server.setTcpNoDelay(true);
      CompletableFuture.allOf(carry(caller, server), carry(server, caller)).join();
    } catch (IOException e) {
      LOG.trace("The server is not listening", e);
    }
  }

  /** One thread reads and another delivers, so a packet's wait holds no later one back. */
  private CompletableFuture<Void> carry(Socket from, Socket to) {
    BlockingQueue<Packet> inFlight = new LinkedBlockingQueue<>();
    THREADS.newThread(() -> collect(from, inFlight)).start();
    return CompletableFuture.runAsync(
        () -> deliver(inFlight, to), task -> THREADS.newThread(task).start());
  }

  private void collect(Socket from, BlockingQueue<Packet> inFlight) {
    byte[] buffer = new byte[CHUNK];
    try {
      InputStream in = from.getInputStream();
      for (int length = in.read(buffer); length > 0; length = in.read(buffer)) {
        inFlight.add(new Packet(Arrays.copyOf(buffer, length), network.arrival(length)));
      }
    } catch (IOException e) {
      LOG.trace("A connection broke", e);
    }
    inFlight.add(new Packet(new byte[0], network.arrival(0)));
  }

  private static void deliver(BlockingQueue<Packet> inFlight, Socket to) {
    try {
      while (true) {
        Packet packet = inFlight.take();
        while (packet.arrival() - System.nanoTime() > 0) {
          LockSupport.parkNanos(packet.arrival() - System.nanoTime());
        }
        if (packet.bytes().length == 0) {
          to.shutdownOutput();
          return;
        }
        to.getOutputStream().write(packet.bytes());
      }
    } catch (IOException e) {
      LOG.trace("A connection broke", e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public void close() {
    try {
      listener.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
