package dev.hushmax.client.http;

import dev.hushmax.api.InputException;
import java.io.IOException;
import java.math.BigInteger;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.UnknownHostException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import okhttp3.Challenge;
import okhttp3.Credentials;
import okhttp3.HttpUrl;
import okhttp3.OkHttpClient;
import org.bouncycastle.util.IPAddress;

/** {@code HTTPS_PROXY} and {@code NO_PROXY}, read as curl reads them. */
final class ProxySetting {
  private final HttpUrl proxy;

  /** The proxy will not let us through, however often we ask. */
  static final class Refused extends IOException {
    Refused(String message) {
      super(message);
    }
  }

  private ProxySetting(HttpUrl proxy) {
    this.proxy = proxy;
  }

  /** The proxy for {@code target}, if there is one. */
  static Optional<ProxySetting> of(HttpUrl target, Map<String, String> environment) {
    String setting = variable(environment, "HTTPS_PROXY");
    if (setting.isEmpty()
        || Arrays.stream(variable(environment, "NO_PROXY").split("[,\\s]+"))
            .anyMatch(entry -> exempts(entry.toLowerCase(Locale.ROOT), target))) {
      return Optional.empty();
    }
    HttpUrl proxy = HttpUrl.parse(setting.contains("://") ? setting : "http://" + setting);
    if (proxy == null || proxy.isHttps()) {
      // The value is left out, since it may hold a password.
      throw new InputException(
          "HTTPS_PROXY must look like http://host:port or http://user:password@host:port, with any / # or ? in the password percent-encoded.");
    }
    return Optional.of(new ProxySetting(proxy));
  }

  private static String variable(Map<String, String> environment, String name) {
    String upper = environment.getOrDefault(name, "").strip();
    return upper.isEmpty()
        ? environment.getOrDefault(name.toLowerCase(Locale.ROOT), "").strip()
        : upper;
  }

  private static boolean exempts(String entry, HttpUrl target) {
    String host = target.host();
    if (entry.contains("/")) {
      return isInNetwork(host, entry);
    }
    String name =
        entry.replaceFirst("(?<!:):" + target.port() + "$", "").replaceAll("^\\*?\\.|[\\[\\]]", "");
    return entry.equals("*")
        || host.equals(name)
        || (!name.isEmpty() && !IPAddress.isValid(host) && host.endsWith("." + name));
  }

  private static boolean isInNetwork(String host, String network) {
    String[] parts = network.split("/", 2);
    if (!IPAddress.isValid(host) || !IPAddress.isValid(parts[0]) || !parts[1].matches("\\d{1,3}")) {
      return false;
    }
    try {
      // Both are literals, so nothing is looked up.
      byte[] address = InetAddress.getByName(host).getAddress();
      byte[] base = InetAddress.getByName(parts[0]).getAddress();
      int free = Byte.SIZE * base.length - Integer.parseInt(parts[1]);
      return address.length == base.length
          && new BigInteger(1, address).xor(new BigInteger(1, base)).bitLength() <= free;
    } catch (UnknownHostException e) {
      return false;
    }
  }

  /** No password helps with a proxy that takes only a Windows sign-in. */
  private static void requireBasic(List<Challenge> challenges) throws Refused {
    List<String> schemes = challenges.stream().map(Challenge::scheme).distinct().toList();
    if (!schemes.isEmpty() && schemes.stream().noneMatch("Basic"::equalsIgnoreCase)) {
      throw new Refused(
          "the proxy asks for %s authentication, and Hushmax speaks only Basic. Ask its administrator to let this host through without it, or point HTTPS_PROXY at a local relay that signs in for you, such as Px or Cntlm."
              .formatted(String.join(" or ", schemes)));
    }
  }

  void applyTo(OkHttpClient.Builder http) {
    String credentials =
        Credentials.basic(proxy.username(), proxy.password(), StandardCharsets.UTF_8);
    http.proxy(
        new Proxy(Proxy.Type.HTTP, InetSocketAddress.createUnresolved(proxy.host(), proxy.port())));
    // OkHttp also calls this before the first CONNECT, which saves a round trip.
    http.proxyAuthenticator(
        (route, response) -> {
          boolean asked = !"OkHttp-Preemptive".equals(response.header("Proxy-Authenticate"));
          if (asked) {
            requireBasic(response.challenges());
          }
          if (response.request().header("Proxy-Authorization") != null) {
            throw new Refused("the proxy refused the user and password. Check HTTPS_PROXY.");
          }
          if (!proxy.username().isEmpty()) {
            return response
                .request()
                .newBuilder()
                .header("Proxy-Authorization", credentials)
                .build();
          }
          if (!asked) {
            return null;
          }
          throw new Refused(
              "the proxy needs a password. Set HTTPS_PROXY to http://user:password@host:port.");
        });
  }
}
