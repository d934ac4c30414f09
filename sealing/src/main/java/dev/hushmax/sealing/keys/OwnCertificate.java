package dev.hushmax.sealing.keys;

import java.net.Socket;
import java.security.GeneralSecurityException;
import java.security.Principal;
import java.security.PrivateKey;
import java.security.cert.X509Certificate;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.net.ssl.KeyManager;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.TrustManager;
import javax.net.ssl.X509ExtendedKeyManager;
import org.jspecify.annotations.Nullable;

/** Presents a server's newest TLS certificate at each handshake, so renewal needs no restart. */
public final class OwnCertificate extends X509ExtendedKeyManager {
  private final Supplier<TlsCredential> newest;

  // A handshake asks for the key and the chain separately; its alias keeps them a pair.
  private final Map<String, TlsCredential> byAlias = new ConcurrentHashMap<>();

  public OwnCertificate(KeyDirectory keys) {
    newest = new Reloaded<>(keys.path().resolve(KeyDirectory.TLS), keys::tls);
  }

  public X509Certificate certificate() {
    return newest.get().certificate();
  }

  /** A TLS 1.3 context that presents this certificate and believes {@code trust}. */
  public SSLContext context(Trust trust) {
    try {
      SSLContext context = SSLContext.getInstance("TLSv1.3");
      context.init(new KeyManager[] {this}, new TrustManager[] {trust}, null);
      return context;
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("This JDK lacks TLS 1.3", e);
    }
  }

  private @Nullable String alias(String... keyTypes) {
    if (!Arrays.asList(keyTypes).contains("EC")) {
      return null;
    }
    TlsCredential credential = newest.get();
    String alias = credential.certificate().getSerialNumber().toString();
    byAlias.putIfAbsent(alias, credential);
    return alias;
  }

  private TlsCredential credential(String alias) {
    return byAlias.getOrDefault(alias, newest.get());
  }

  @Override
  public X509Certificate[] getCertificateChain(String alias) {
    return new X509Certificate[] {credential(alias).certificate()};
  }

  @Override
  public PrivateKey getPrivateKey(String alias) {
    return credential(alias).key();
  }

  @Override
  public @Nullable String chooseClientAlias(String[] types, Principal[] issuers, Socket socket) {
    return alias(types);
  }

  @Override
  public @Nullable String chooseEngineClientAlias(
      String[] types, Principal[] issuers, SSLEngine engine) {
    return alias(types);
  }

  @Override
  public @Nullable String chooseServerAlias(String type, Principal[] issuers, Socket socket) {
    return alias(type);
  }

  @Override
  public @Nullable String chooseEngineServerAlias(
      String type, Principal[] issuers, SSLEngine engine) {
    return alias(type);
  }

  @Override
  public String[] getClientAliases(String type, Principal[] issuers) {
    return getServerAliases(type, issuers);
  }

  @Override
  public String[] getServerAliases(String type, Principal[] issuers) {
    return Stream.ofNullable(alias(type)).toArray(String[]::new);
  }
}
