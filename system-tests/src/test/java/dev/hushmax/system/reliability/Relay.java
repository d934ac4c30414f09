package dev.hushmax.system.reliability;

import dev.hushmax.kit.Threads;
import dev.hushmax.lab.internal.cluster.Ports;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.slf4j.LoggerFactory;

/** A TCP balancer on loopback, which can also behave like a bad network. */
final class Relay implements AutoCloseable {
  /** What happens to the bytes. */
  enum Mode {
    PASS,
    /** Connections end at once, as if no server were there. */
    REFUSE,
    /** They wait, and go on once the mode changes. */
    STALL,
    /** They vanish, and a connection that has lost any stays silent and open for good. */
    DROP
  }

  private final ServerSocket listener;
  private final List<Integer> backends = new CopyOnWriteArrayList<>();
  private final Set<Socket> sockets = ConcurrentHashMap.newKeySet();
  private final ExecutorService threads = Executors.newCachedThreadPool(Threads.daemons("relay"));
  private final AtomicInteger turn = new AtomicInteger();
  private final AtomicInteger stalled = new AtomicInteger();
  private volatile Mode mode = Mode.PASS;

  Relay(int port) {
    try {
      listener = new ServerSocket(port, 200, InetAddress.getByName(Ports.LOOPBACK));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    threads.execute(this::accept);
  }

  /** Ends the open connections too, so that their successors spread over all backends. */
  void add(int backend) {
    backends.add(backend);
    sockets.forEach(this::end);
  }

  synchronized void set(Mode next) {
    mode = next;
    if (next == Mode.REFUSE) {
      sockets.forEach(this::end);
    }
    notifyAll();
  }

  /** How many connections have bytes waiting. */
  int stalled() {
    return stalled.get();
  }

  private void accept() {
    try {
      while (true) {
        Socket client = listener.accept();
        threads.execute(() -> serve(client));
      }
    } catch (IOException closed) {
      sockets.forEach(this::end);
    }
  }

  private void serve(Socket client) {
    int first = turn.getAndIncrement();
    for (int i = 0; i < backends.size() && mode != Mode.REFUSE; i++) {
      Optional<Socket> server = connect(backends.get((first + i) % backends.size()));
      if (server.isPresent()) {
        sockets.addAll(List.of(client, server.get()));
        AtomicBoolean silent = new AtomicBoolean();
        threads.execute(() -> pump(server.get(), client, silent));
        pump(client, server.get(), silent);
        return;
      }
    }
    end(client);
  }

  private static Optional<Socket> connect(int port) {
    try {
      return Optional.of(new Socket(Ports.LOOPBACK, port));
    } catch (IOException down) {
      return Optional.empty();
    }
  }

  static boolean listens(int port) {
    Optional<Socket> socket = connect(port);
    socket.ifPresent(Relay::closeQuietly);
    return socket.isPresent();
  }

  private void pump(Socket from, Socket to, AtomicBoolean silent) {
    byte[] buffer = new byte[1 << 16];
    try {
      to.setTcpNoDelay(true);
      InputStream in = from.getInputStream();
      for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
        if (awaitMode() == Mode.DROP) {
          silent.set(true);
        }
        if (!silent.get()) {
          to.getOutputStream().write(buffer, 0, read);
        }
      }
    } catch (IOException | InterruptedException e) {
      LoggerFactory.getLogger(Relay.class).trace("A connection broke", e);
    }
    end(from);
    if (!silent.get()) {
      end(to);
    }
  }

  private synchronized Mode awaitMode() throws InterruptedException {
    stalled.incrementAndGet();
    while (mode == Mode.STALL) {
      wait();
    }
    stalled.decrementAndGet();
    return mode;
  }

  private void end(Socket socket) {
    sockets.remove(socket);
    closeQuietly(socket);
  }

  private static void closeQuietly(Closeable closeable) {
    try {
      closeable.close();
    } catch (IOException e) {
      LoggerFactory.getLogger(Relay.class).trace("A socket closed badly", e);
    }
  }

  @Override
  public void close() {
    closeQuietly(listener);
    threads.shutdownNow();
  }
}
