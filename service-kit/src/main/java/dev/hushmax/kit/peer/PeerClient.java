package dev.hushmax.kit.peer;

import dev.hushmax.api.Member;
import dev.hushmax.api.json.Json;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;

/** Typed calls to other servers. Every failure is a {@link PeerException} that names the server. */
public class PeerClient {
  private final Transport transport;

  public PeerClient(Transport transport) {
    this.transport = transport;
  }

  public <T> T get(Member to, String path, Class<T> answer, Transport.Patience patience) {
    return parse(to, send(to, path, null, patience), answer);
  }

  public <T> T post(
      Member to, String path, Transport.Body body, Class<T> answer, Transport.Patience patience) {
    return parse(to, send(to, path, body, patience), answer);
  }

  /** The body of a successful answer. */
  public byte[] send(
      Member to, String path, Transport.@Nullable Body body, Transport.Patience patience) {
    try {
      Transport.Reply reply = transport.exchange(to, path, body, patience);
      if (reply.status() / 100 != 2) {
        throw PeerException.of(to, reply);
      }
      return reply.body();
    } catch (IOException e) {
      throw PeerException.unreachable(to, e);
    }
  }

  private static <T> T parse(Member from, byte[] body, Class<T> answer) {
    try {
      return Json.LENIENT.readValue(body, answer);
    } catch (JacksonException e) {
      throw PeerException.unreachable(from, new IOException("its answer cannot be read", e));
    }
  }
}
