package dev.hushmax.kit.warmup;

import dev.hushmax.kit.Threads;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.util.concurrent.atomic.AtomicBoolean;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.springframework.boot.context.event.ApplicationReadyEvent;
import org.springframework.context.event.EventListener;

/**
 * Gets AES-GCM, and so TLS, onto the processor's own instructions, which are some 25 times as fast.
 * The JVM switches to them after a number of calls, not of bytes, and a whole TLS record is one
 * call. Left alone, a server would send hundreds of megabytes the slow way.
 */
public class CipherWarmUp {
  /** Past the JVM's threshold for compiling, which it raises while the compilers are busy. */
  private static final int CALLS = 50_000;

  private static final int BLOCK_BYTES = 16;

  private static final AtomicBoolean STARTED = new AtomicBoolean();

  @EventListener(ApplicationReadyEvent.class)
  void start() {
    // A JVM without its optimising compiler never switches.
    boolean optimises = !System.getProperty("java.vm.info", "").contains("emulated-client");
    if (optimises && !STARTED.getAndSet(true)) {
      Threads.daemons("warm-up").newThread(CipherWarmUp::run).start();
    }
  }

  /** Encrypts zeros under a key of zeros, and throws the result away. */
  private static void run() {
    try {
      Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
      cipher.init(
          Cipher.ENCRYPT_MODE,
          new SecretKeySpec(new byte[32], "AES"),
          new GCMParameterSpec(128, new byte[12]));
      ByteBuffer in = ByteBuffer.allocate(BLOCK_BYTES);
      ByteBuffer out = ByteBuffer.allocate(2 * BLOCK_BYTES);
      for (int call = 0; call < CALLS; call++) {
        cipher.update(in.clear(), out.clear());
      }
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("This JVM lacks AES-GCM.", e);
    }
  }
}
