package dev.hushmax.reader.internal.fhir;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;
import org.jspecify.annotations.Nullable;

/**
 * Holds events, packed, until the last file is read. So the JSON is parsed once, may come through a
 * pipe, and never reaches a temporary file.
 */
final class EventSpool {
  private static final int BLOCK = 1 << 18;

  private final List<byte[]> blocks = new ArrayList<>();
  private final ByteArrayOutputStream open = new ByteArrayOutputStream();
  private final DataOutputStream out = new DataOutputStream(open);

  void add(Event event) throws IOException {
    event.write(out);
    if (open.size() >= BLOCK) {
      ByteArrayOutputStream packed = new ByteArrayOutputStream();
      Deflater deflater = new Deflater(Deflater.BEST_SPEED);
      try (OutputStream packing = new DeflaterOutputStream(packed, deflater)) {
        open.writeTo(packing);
      } finally {
        deflater.end();
      }
      blocks.add(packed.toByteArray());
      open.reset();
    }
  }

  /** The events from the first on. */
  Cursor cursor() {
    return new Cursor();
  }

  final class Cursor {
    private ByteBuffer block = ByteBuffer.allocate(0);
    private int nextBlock;
    private @Nullable Event next;

    /** The next event if it is of this file, or else null. */
    @Nullable Event next(int file) throws IOException {
      if (next == null) {
        while (!block.hasRemaining() && nextBlock <= blocks.size()) {
          block =
              ByteBuffer.wrap(
                  nextBlock < blocks.size() ? unpack(blocks.get(nextBlock)) : open.toByteArray());
          nextBlock++;
        }
        next = block.hasRemaining() ? Event.read(block) : null;
      }
      Event event = next;
      if (event == null || event.file() != file) {
        return null;
      }
      next = null;
      return event;
    }

    private static byte[] unpack(byte[] packed) throws IOException {
      try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(packed))) {
        return in.readAllBytes();
      }
    }
  }
}
