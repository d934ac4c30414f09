package dev.hushmax.sealing.keys;

import dev.hushmax.api.Member;
import java.net.Proxy;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import okhttp3.ConnectionPool;
import okhttp3.OkHttpClient;
import okhttp3.Protocol;

/** HTTP clients for talking to a consortium's servers as one of them. */
public final class MutualTls {
  private MutualTls() {}

  /**
   * A client that will speak only to {@code peer}, and gives up after a silence of {@code
   * patience}.
   */
  public static OkHttpClient client(OwnCertificate own, Member peer, Duration patience) {
    Trust trust = new Trust(List.of(peer));
    return new OkHttpClient.Builder()
        .sslSocketFactory(own.context(trust).getSocketFactory(), trust)
        // Trust has already tied the certificate to this very peer.
        .hostnameVerifier((host, session) -> true)
        .socketFactory(new PromptSockets())
        .protocols(List.of(Protocol.HTTP_1_1))
        .proxy(Proxy.NO_PROXY)
        .followRedirects(false)
        .fastFallback(false)
        .connectionPool(new ConnectionPool(64, 50, TimeUnit.SECONDS))
        .connectTimeout(Duration.ofSeconds(5))
        .readTimeout(patience)
        .writeTimeout(patience)
        .build();
  }
}
