package dev.hushmax.lab.internal.process;

import dev.hushmax.api.json.AtomicFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.HexFormat;

/** Passwords and tokens that a cluster makes for itself. */
public final class Secrets {
  private static final int BYTES = 32;

  private Secrets() {}

  /** The secret in {@code file}, which is made on first use. */
  public static String keptIn(Path file) {
    if (!Files.exists(file)) {
      byte[] secret = new byte[BYTES];
      new SecureRandom().nextBytes(secret);
      AtomicFiles.writePrivate(file, HexFormat.of().formatHex(secret) + "\n");
    }
    return AtomicFiles.readText(file, "secret").strip();
  }
}
