package dev.hushmax.compute.internal.share;

import dev.hushmax.compute.internal.study.Damage;
import dev.hushmax.messages.FrozenList;
import dev.hushmax.protocol.Digest;
import java.util.ArrayList;
import java.util.List;

/**
 * A frozen list's entries, held to the hash that a run's digest names. It walks the stored list
 * once, and remembers a hash of each page. A later read is then checked without reading the rest.
 */
final class VerifiedList {
  static final int PAGE = 256;

  /** A whole number of pages: as many entries as are read at a time. */
  static final int STRIDE = 16 * PAGE;

  /** The stored digests at the positions {@code from} to before {@code to}, in order. */
  interface Rows {
    List<Digest> read(int from, int to);
  }

  private final int size;
  private final Rows rows;
  private final List<Digest> pageHashes = new ArrayList<>();

  VerifiedList(FrozenList list, Rows rows) {
    this.size = list.size();
    this.rows = rows;
    Digest.Builder whole = FrozenList.hasher();
    for (int from = 0; from < size; from += STRIDE) {
      List<Digest> entries = exactly(from, Math.min(from + STRIDE, size));
      entries.forEach(whole::add);
      pageHashes.addAll(hashesOf(entries));
    }
    require(whole.build().equals(list.hash()));
  }

  /** The entries at the positions {@code from} to before {@code to}. */
  List<Digest> entries(int from, int to) {
    int firstPage = from / PAGE;
    int endPage = (to + PAGE - 1) / PAGE;
    int start = firstPage * PAGE;
    List<Digest> entries = exactly(start, Math.min(endPage * PAGE, size));
    require(hashesOf(entries).equals(pageHashes.subList(firstPage, endPage)));
    return entries.subList(from - start, to - start);
  }

  private List<Digest> exactly(int from, int to) {
    List<Digest> entries = rows.read(from, to);
    require(entries.size() == to - from);
    return entries;
  }

  private static List<Digest> hashesOf(List<Digest> entries) {
    List<Digest> hashes = new ArrayList<>();
    for (int from = 0; from < entries.size(); from += PAGE) {
      Digest.Builder hash = Digest.builder("hushmax list page v1");
      entries.subList(from, Math.min(from + PAGE, entries.size())).forEach(hash::add);
      hashes.add(hash.build());
    }
    return hashes;
  }

  private static void require(boolean intact) {
    if (!intact) {
      throw Damage.to("The frozen list");
    }
  }
}
