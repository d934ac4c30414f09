package dev.hushmax.client.http;

import dev.hushmax.api.InputException;
import dev.hushmax.api.Profile;
import dev.hushmax.api.identity.Pem;
import dev.hushmax.sealing.keys.PromptSockets;
import java.io.IOException;
import java.net.Proxy;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509TrustManager;
import okhttp3.HttpUrl;
import okhttp3.OkHttpClient;
import org.bouncycastle.util.IPAddress;

/** The HTTP client that a profile describes. */
public final class Connections {
  private static final Duration CONNECT = Duration.ofSeconds(10);
  private static final Duration SILENCE = Duration.ofSeconds(120);

  private Connections() {}

  /** The profile's URL, unless its token would travel there in the clear. */
  static HttpUrl url(Profile profile) {
    HttpUrl url = HttpUrl.parse(profile.url().toString());
    if (url == null || url.query() != null || !url.username().isEmpty()) {
      throw InputException.ofField("url", "of the profile must look like https://host:port.");
    }
    if (!url.isHttps() && !isLoopback(url.host())) {
      throw InputException.ofField(
          "url", "of the profile must start with https://. Plain http is for loopback only.");
    }
    return url;
  }

  private static boolean isLoopback(String host) {
    return host.equals("localhost")
        || host.equals("::1")
        || (host.startsWith("127.") && IPAddress.isValidIPv4(host));
  }

  public static OkHttpClient client(Profile profile, Map<String, String> environment) {
    HttpUrl url = url(profile);
    OkHttpClient.Builder http =
        new OkHttpClient.Builder()
            .socketFactory(new PromptSockets())
            .protocols(List.of(okhttp3.Protocol.HTTP_1_1))
            .proxy(Proxy.NO_PROXY)
            .followRedirects(false)
            .fastFallback(false)
            .connectionPool(new okhttp3.ConnectionPool(64, 15, TimeUnit.SECONDS))
            .connectTimeout(CONNECT)
            .readTimeout(SILENCE)
            .writeTimeout(SILENCE);
    if (url.isHttps()) {
      ProxySetting.of(url, environment).ifPresent(proxy -> proxy.applyTo(http));
    }
    String ca = profile.ca();
    if (ca != null) {
      trustOnly(Pem.certificates(ca), http);
    }
    return http.build();
  }

  private static void trustOnly(List<X509Certificate> authorities, OkHttpClient.Builder http) {
    try {
      KeyStore anchors = KeyStore.getInstance(KeyStore.getDefaultType());
      anchors.load(null, null);
      for (X509Certificate authority : authorities) {
        anchors.setCertificateEntry("ca-" + anchors.size(), authority);
      }
      TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
      trust.init(anchors);
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(null, trust.getTrustManagers(), null);
      http.sslSocketFactory(
          context.getSocketFactory(), (X509TrustManager) trust.getTrustManagers()[0]);
    } catch (GeneralSecurityException | IOException e) {
      throw new InputException("The profile's ca is not a usable certificate.", e);
    }
  }
}
