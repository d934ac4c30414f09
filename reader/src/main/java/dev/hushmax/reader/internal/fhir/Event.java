package dev.hushmax.reader.internal.fhir;

import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * A resource as far as it can be read alone. Its patient and its drug may lie in another file.
 *
 * @param file the number of its file
 * @param key see {@link Versions#key}
 * @param subject see {@link PatientIndex#refer}
 * @param medication the id of the Medication that holds its codes, or empty
 * @param cells one for each {@link Column}, or none for a resource that never counts
 */
record Event(
    int file,
    long line,
    long key,
    Version version,
    int subject,
    String medication,
    boolean ruledOut,
    List<String> cells) {
  static Event other(int file, long line) {
    return new Event(
        file, line, Versions.NO_KEY, Version.NONE, PatientIndex.NOBODY, "", false, List.of());
  }

  /** Differs between two versions that would be counted differently. */
  int content() {
    return Objects.hash(medication, ruledOut, cells);
  }

  void write(DataOutput out) throws IOException {
    out.writeInt(file);
    out.writeLong(line);
    out.writeBoolean(cells.isEmpty());
    if (cells.isEmpty()) {
      return;
    }
    out.writeLong(key);
    write(out, version.id());
    out.writeLong(version.updated());
    out.writeLong(version.place());
    out.writeInt(subject);
    write(out, medication);
    out.writeBoolean(ruledOut);
    for (String cell : cells) {
      write(out, cell);
    }
  }

  static Event read(ByteBuffer in) {
    int file = in.getInt();
    long line = in.getLong();
    if (in.get() != 0) {
      return other(file, line);
    }
    return new Event(
        file,
        line,
        in.getLong(),
        new Version(string(in), in.getLong(), in.getLong()),
        in.getInt(),
        string(in),
        in.get() != 0,
        IntStream.range(0, Column.COUNT).mapToObj(column -> string(in)).toList());
  }

  private static void write(DataOutput out, String text) throws IOException {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    out.writeInt(bytes.length);
    out.write(bytes);
  }

  private static String string(ByteBuffer in) {
    byte[] bytes = new byte[in.getInt()];
    in.get(bytes);
    return new String(bytes, StandardCharsets.UTF_8);
  }
}
