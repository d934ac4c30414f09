package dev.hushmax.kit.web;

import dev.hushmax.kit.Self;
import dev.hushmax.sealing.keys.Trust;
import javax.net.ssl.SSLContext;
import org.apache.catalina.connector.Connector;
import org.apache.tomcat.util.net.SSLHostConfig;
import org.apache.tomcat.util.net.SSLHostConfigCertificate;
import org.apache.tomcat.util.net.SSLUtil;

/** Serves a connector with this server's own, renewable certificate. */
public final class TomcatTls {
  private static final int SESSION_SECONDS = 3600;
  private static final int TLS_RECORD = 16 << 10;

  private TomcatTls() {}

  /** With {@code membersOnly}, a caller without a member's certificate fails the handshake. */
  public static void enable(Connector connector, Self self, boolean membersOnly) {
    Trust trust = new Trust(self.consortium().members());
    SSLHostConfig host = new SSLHostConfig();
    host.setProtocols(membersOnly ? "TLSv1.3" : "TLSv1.2+TLSv1.3");
    host.setCertificateVerification(membersOnly ? "required" : "none");
    // A resumed session outlives its certificate by at most this.
    host.setSessionTimeout(SESSION_SECONDS);
    SSLContext context = self.certificate().context(trust);
    context.getServerSessionContext().setSessionTimeout(SESSION_SECONDS);
    SSLHostConfigCertificate certificate =
        new SSLHostConfigCertificate(host, SSLHostConfigCertificate.Type.UNDEFINED);
    certificate.setSslContext(
        SSLUtil.createSSLContext(context, self.certificate().keyManager(), trust));
    host.addCertificate(certificate);
    connector.addSslHostConfig(host);
    connector.setProperty("SSLEnabled", "true");
    if (membersOnly) {
      // The default is a little over one record, which makes every second record a tiny one.
      connector.setProperty("socket.appWriteBufSize", Integer.toString(4 * TLS_RECORD));
    }
    connector.setScheme("https");
    connector.setSecure(true);
  }
}
