package dev.hushmax.reader.internal.cells.row;

import dev.hushmax.reader.internal.cells.code.Code;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The cells of a row that decide what it counts for. It may have to wait until later rows settle
 * the order of day and month, so it holds no others.
 *
 * @param kind a FHIR resource's type, or empty
 * @param properties the row's cell for each of {@link Grouping#properties}; null where it has no
 *     column
 * @param given null in records
 */
public record Entry(
    long row,
    String kind,
    long person,
    List<Code> codes,
    WrittenDates.@Nullable Written date,
    @Nullable PropertyCell[] properties,
    @Nullable Given given) {
  /**
   * What a row of counts has besides.
   *
   * @param code the whole cell
   * @param system the cell that names the code's system, or nothing
   * @param count {@link #BLANK} if the cell is empty
   */
  public record Given(String code, String system, Slices.@Nullable Slice slice, int count) {
    public static final int BLANK = -1;
  }

  /** A bit for each of the study's sought sets that has one of the codes. */
  public int sets() {
    int sets = 0;
    for (int at = 0; at < codes.size(); at++) {
      sets |= codes.get(at).sets();
    }
    return sets;
  }

  /** Whether the row is there for a cohort or an attribute, as a drug's is beside diagnoses. */
  public boolean isAside() {
    return !codes.isEmpty() && codes.get(0).isAside() && !isListed();
  }

  public boolean isListed() {
    for (int at = 0; at < codes.size(); at++) {
      if (codes.get(at).isListed()) {
        return true;
      }
    }
    return false;
  }
}
