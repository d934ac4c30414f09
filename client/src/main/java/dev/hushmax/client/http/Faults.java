package dev.hushmax.client.http;

import dev.hushmax.api.Problem;
import dev.hushmax.api.check.Fields;
import dev.hushmax.api.json.Json;
import dev.hushmax.client.HushmaxException;
import java.io.IOException;
import java.net.ConnectException;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.security.cert.CertificateException;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLPeerUnverifiedException;
import okhttp3.HttpUrl;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;

/** Puts a failed request into words that name the cause and the way out. */
final class Faults {
  /** OkHttp tells of a proxy's answer in no other way than by this message. */
  private static final Pattern NO_TUNNEL =
      Pattern.compile("Unexpected response code for CONNECT: (\\d{3})");

  private Faults() {}

  static String origin(HttpUrl url) {
    String host = url.host().contains(":") ? "[" + url.host() + "]" : url.host();
    return url.scheme() + "://" + host + ":" + url.port();
  }

  /** Whether trying again could help. */
  static boolean mayPass(IOException fault) {
    int proxied = proxyStatus(fault);
    if (proxied != 0) {
      return Set.of(408, 429, 500, 502, 503, 504).contains(proxied);
    }
    return !(fault instanceof UnknownHostException
        || fault instanceof SSLPeerUnverifiedException
        || fault instanceof ProxySetting.Refused
        || isPlainText(fault)
        || certificateFault(fault) != null);
  }

  /** The status with which a proxy refused the tunnel, or 0. */
  private static int proxyStatus(IOException fault) {
    Matcher refusal = NO_TUNNEL.matcher(String.valueOf(fault.getMessage()));
    return refusal.matches() ? Integer.parseInt(refusal.group(1)) : 0;
  }

  private static String noTunnel(HttpUrl url, int status) {
    if (status >= 500) {
      return "the proxy could not connect to it (HTTP status %d). Check the address, and that the server is running."
          .formatted(status);
    }
    return "the proxy refuses to connect there (HTTP status %d). Ask its administrator to allow %s:%d.%s"
        .formatted(
            status,
            url.host(),
            url.port(),
            url.port() == 443
                ? ""
                : " Many proxies allow only port 443, which the coordinator's operator could use.");
  }

  private static boolean isPlainText(IOException fault) {
    return fault instanceof SSLException
        && String.valueOf(fault.getMessage()).contains("unrecognized SSL message");
  }

  private static @Nullable Throwable certificateFault(Throwable fault) {
    Throwable deepest = null;
    for (Throwable cause = fault; cause != null; cause = cause.getCause()) {
      if (cause instanceof CertificateException) {
        deepest = cause;
      }
    }
    return deepest;
  }

  static HushmaxException unreachable(HttpUrl url, @Nullable Proxy proxy, IOException fault) {
    String via =
        proxy != null && proxy.address() instanceof InetSocketAddress address
            ? " through the proxy " + address.getHostString() + ":" + address.getPort()
            : "";
    return new HushmaxException(
        "Cannot reach " + origin(url) + via + ": " + cause(url, fault), fault);
  }

  private static String cause(HttpUrl url, IOException fault) {
    if (proxyStatus(fault) != 0) {
      return noTunnel(url, proxyStatus(fault));
    }
    Throwable certificate = certificateFault(fault);
    if (certificate != null) {
      String why = String.valueOf(certificate.getMessage());
      if (why.startsWith("its certificate")) {
        return why + ".";
      }
      return why.startsWith("Not")
          ? "its certificate is out of date ("
              + why
              + "). Check this machine's clock, or ask the operator to renew it."
          : "its certificate is not signed by the profile's ca or, if it has none, by an authority in Java's own trust store. Check the URL, and that no proxy rewrites TLS; or ask for a new profile.";
    }
    if (fault instanceof SSLPeerUnverifiedException) {
      return "its certificate is not for the host %s. Use a name that it lists, or ask the operator to add this one."
          .formatted(url.host());
    }
    if (fault instanceof UnknownHostException) {
      return "the host name is unknown. Check its spelling, and HTTPS_PROXY if you need a proxy.";
    }
    if (fault instanceof ConnectException) {
      return "nothing accepts connections there. Check the address, and that the server is running.";
    }
    if (fault instanceof SocketTimeoutException) {
      return "it did not answer in time. Check the address and any firewall in between.";
    }
    if (isPlainText(fault)) {
      return "it does not speak TLS. Check the port.";
    }
    String message = Fields.printable(String.valueOf(fault.getMessage()));
    return fault instanceof ProxySetting.Refused
        ? message
        : "the connection broke (" + message + ").";
  }

  static HushmaxException refused(HttpUrl url, int status, byte[] answer) {
    JacksonException unreadable = null;
    try {
      Problem problem = Json.LENIENT.readValue(answer, Problem.class);
      if (problem != null && problem.detail() != null) {
        return new HushmaxException(problem);
      }
    } catch (JacksonException e) {
      unreadable = e;
    }
    return new HushmaxException(
        "%s answered with HTTP status %d, and not as a Hushmax server does. Check the URL, and that the server is running."
            .formatted(origin(url), status),
        unreadable);
  }
}
