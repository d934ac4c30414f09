package dev.hushmax.protocol;

import java.util.Objects;

/** The constants that every server must agree on. */
public final class Protocol {
  /** It changes whenever a step sends or derives anything else than before. */
  public static final int VERSION = 2;

  /** The items in a block, and the counts in a slice of the range check. */
  public static final int BLOCK = 65_536;

  private Protocol() {}

  /** The number of blocks that hold so many items. */
  public static int blocks(int items) {
    return Math.toIntExact(((long) items + BLOCK - 1) / BLOCK);
  }

  /** The number of items in one block; only the last may be short. */
  public static int blockLength(int items, int block) {
    Objects.checkIndex(block, blocks(items));
    return Math.min(BLOCK, items - block * BLOCK);
  }
}
