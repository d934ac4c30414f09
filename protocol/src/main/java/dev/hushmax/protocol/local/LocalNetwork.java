package dev.hushmax.protocol.local;

import dev.hushmax.protocol.Channel;
import dev.hushmax.protocol.Committee;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Runs the compute servers on a thread each, joined by queues. */
public final class LocalNetwork {
  private static final ExecutorService FOLLOWERS =
      Executors.newCachedThreadPool(
          task -> {
            Thread thread = new Thread(task, "local-follower");
            thread.setDaemon(true);
            return thread;
          });

  /** Ends every wait once a server has failed. */
  private static final byte[] CLOSED = new byte[0];

  private final int servers;
  private final Tap tap;
  private final List<BlockingQueue<byte[]>> queues = new ArrayList<>();
  private final AtomicReference<@Nullable RuntimeException> failure = new AtomicReference<>();

  private LocalNetwork(int servers, Tap tap) {
    this.servers = servers;
    this.tap = tap;
    for (int i = 0; i < servers * servers; i++) {
      queues.add(new LinkedBlockingQueue<>());
    }
  }

  /** Each compute server's result, the lead's first. Throws what the first to fail threw. */
  public static <T> List<T> run(Committee committee, Tap tap, Function<Channel, T> server) {
    LocalNetwork network = new LocalNetwork(committee.computeServers(), tap);
    List<CompletableFuture<T>> results = new ArrayList<>();
    for (int self = network.servers - 1; self >= 0; self--) {
      Channel channel = network.new End(self);
      Executor thread = self == 0 ? Runnable::run : FOLLOWERS;
      results.add(0, CompletableFuture.supplyAsync(() -> network.guard(server, channel), thread));
    }
    try {
      return results.stream().map(CompletableFuture::join).toList();
    } catch (CompletionException e) {
      throw Objects.requireNonNullElse(network.failure.get(), e);
    }
  }

  private <T> T guard(Function<Channel, T> server, Channel channel) {
    try {
      return server.apply(channel);
    } catch (RuntimeException | Error e) {
      failure.compareAndSet(null, e instanceof RuntimeException r ? r : new CompletionException(e));
      queues.forEach(queue -> queue.add(CLOSED));
      throw e;
    }
  }

  private final class End implements Channel {
    private final int self;

    End(int self) {
      this.self = self;
    }

    @Override
    public int self() {
      return self;
    }

    @Override
    public void send(int to, byte[] message) {
      tap.sent(Tap.Kind.MESSAGE, self, to, message);
      queue(self, to).add(message);
    }

    @Override
    public byte[] receive(int from) {
      try {
        byte[] message = queue(from, self).take();
        if (message == CLOSED) {
          throw new IllegalStateException("Another server has failed.");
        }
        return message;
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new IllegalStateException("Interrupted while waiting for server " + from + ".", e);
      }
    }

    private BlockingQueue<byte[]> queue(int from, int to) {
      if ((from == 0) == (to == 0)) {
        throw new IllegalArgumentException("Every link joins the lead and a follower.");
      }
      return queues.get(from * servers + to);
    }
  }
}
