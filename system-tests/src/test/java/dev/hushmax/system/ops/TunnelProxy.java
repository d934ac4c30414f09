package dev.hushmax.system.ops;

import dev.hushmax.lab.internal.cluster.Ports;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.Scanner;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import okhttp3.Credentials;

/** A hospital's web proxy, on loopback. It wants a password, and leads to one server only. */
final class TunnelProxy implements AutoCloseable {
  private final ServerSocket door = new ServerSocket(0, 0, InetAddress.getLoopbackAddress());
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final AtomicInteger tunnels = new AtomicInteger();
  private final URI server;
  private final String authorization;

  TunnelProxy(URI server, String user, String password) throws IOException {
    this.server = server;
    this.authorization = "Proxy-Authorization: " + Credentials.basic(user, password);
    threads.submit(this::listen);
  }

  String url(String login) {
    return "http://" + login + "@" + Ports.LOOPBACK + ":" + door.getLocalPort();
  }

  int tunnels() {
    return tunnels.get();
  }

  private Void listen() throws IOException {
    while (!door.isClosed()) {
      Socket caller = door.accept();
      threads.submit(() -> answer(caller));
    }
    return null;
  }

  private long answer(Socket caller) throws IOException {
    try (caller;
        Socket far = new Socket(server.getHost(), server.getPort())) {
      InputStream in = caller.getInputStream();
      OutputStream out = caller.getOutputStream();
      String head = new Scanner(in, StandardCharsets.US_ASCII).useDelimiter("\r\n\r\n").next();
      if (!head.startsWith("CONNECT " + server.getAuthority()) || !head.contains(authorization)) {
        out.write(
            "HTTP/1.1 407 Sign in\r\nProxy-Authenticate: Basic\r\nConnection: close\r\n\r\n"
                .getBytes(StandardCharsets.US_ASCII));
        return 0;
      }
      tunnels.incrementAndGet();
      out.write("HTTP/1.1 200 Connected\r\n\r\n".getBytes(StandardCharsets.US_ASCII));
      threads.submit(() -> far.getInputStream().transferTo(out));
      return in.transferTo(far.getOutputStream());
    }
  }

  @Override
  public void close() throws IOException {
    threads.shutdownNow();
    door.close();
  }
}
