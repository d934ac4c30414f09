package dev.hushmax.tables;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;

/**
 * Finds a sheet's array formulas in its bytes, and makes them plain ones. The library holds every
 * cell against every array formula above it, which takes quadratic time, and only to name a formula
 * whose saved value is all that is read here.
 */
final class ArrayFormulas {
  /** So many cost less than packing the workbook again. */
  static final int HARMLESS = 200;

  private static final String MARK = "t=\"array";

  private int matched;
  private long found;

  /** Takes the next bytes of a part, and changes each mark's last letter. */
  void disarm(byte[] bytes, int length) {
    for (int at = 0; at < length; at++) {
      int c = bytes[at] == '\'' ? '"' : bytes[at];
      matched = c == MARK.charAt(matched) ? matched + 1 : c == MARK.charAt(0) ? 1 : 0;
      if (matched == MARK.length()) {
        bytes[at] = '_';
        matched = 0;
        found++;
      }
    }
  }

  long found() {
    return found;
  }

  static boolean isSheet(ZipArchiveEntry part) {
    return part.getName().contains("worksheets/");
  }

  /** The workbook with no array formula. It stays in memory, since it holds patients' data. */
  static byte[] without(ZipFile workbook) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    byte[] buffer = new byte[1 << 16];
    try (ZipOutputStream out = new ZipOutputStream(bytes)) {
      out.setLevel(Deflater.BEST_SPEED);
      for (ZipArchiveEntry part : Collections.list(workbook.getEntries())) {
        out.putNextEntry(new ZipEntry(part.getName()));
        ArrayFormulas formulas = new ArrayFormulas();
        try (InputStream in = workbook.getInputStream(part)) {
          for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
            formulas.disarm(buffer, isSheet(part) ? read : 0);
            out.write(buffer, 0, read);
          }
        }
      }
    }
    return bytes.toByteArray();
  }
}
