package dev.hushmax.tables;

/** How far packed bytes have grown, which stops a bomb. */
public final class Growth {
  /** Even what is excused counts by this part, so that it has a limit too. */
  private static final int PART_OF_EXCUSED = 8;

  private long unpacked;

  /** Refuses the bytes if all so far, which came of {@code packed}, are far too many. */
  public void add(int bytes, long packed) {
    unpacked += Math.max(bytes, 0);
    FileLimits.checkExpansion(packed, unpacked);
  }

  /** Says that so many of the bytes proved to be data of a kind that packs as well as a bomb. */
  public void excuse(long bytes) {
    unpacked -= bytes - bytes / PART_OF_EXCUSED;
  }
}
