package dev.hushmax.client;

import dev.hushmax.protocol.Digest;
import dev.hushmax.sealing.Sealing;
import java.io.IOException;
import java.io.OutputStream;
import java.util.UUID;

/**
 * One part's counts, shared and sealed. Sending it twice counts it once. The bytes that it writes
 * reveal no count, but the object itself holds them.
 */
public final class Submission {
  private final UUID studyId;
  private final Sealing sealing;
  private final int clamped;

  Submission(UUID studyId, Sealing sealing, int clamped) {
    this.studyId = studyId;
    this.sealing = sealing;
    this.clamped = clamped;
  }

  public UUID studyId() {
    return studyId;
  }

  public String contributor() {
    return sealing.envelope().header().contributor();
  }

  public String part() {
    return sealing.envelope().header().part();
  }

  /** The digest that its receipt will show. */
  public Digest digest() {
    return sealing.envelope().header().digest();
  }

  /** How many counts were lowered to {@code maxCount}. The envelope does not tell. */
  public int clamped() {
    return clamped;
  }

  /** The envelope's size in bytes. */
  public long length() {
    return sealing.length();
  }

  /** Writes the envelope, a block at a time. */
  public void writeTo(OutputStream out) throws IOException {
    sealing.writeTo(out);
  }
}
