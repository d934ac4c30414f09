package dev.hushmax.protocol;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** All the noisy counts of a finished table, each with noise of its own, in four bytes each. */
public final class CountTable {
  private final CountLayout layout;
  private final List<CountBlock> blocks;

  /** Takes all the table's blocks, in order. */
  public CountTable(CountLayout layout, List<CountBlock> blocks) {
    long bytes = blocks.stream().mapToLong(block -> block.residues().length).sum();
    if (blocks.size() != layout.blocks() || bytes != (long) Integer.BYTES * layout.size()) {
      throw new IllegalArgumentException("These are not all the blocks of the table.");
    }
    this.layout = layout;
    this.blocks = List.copyOf(blocks);
  }

  /** A table whose answer omits nothing, which therefore fits one block. */
  public static CountTable of(CountLayout layout, Answer whole) {
    Stream<Long> counts =
        whole.lists().stream()
            .flatMap(
                list -> Stream.concat(list.counts().stream(), Stream.ofNullable(list.persons())));
    long[] all =
        Stream.concat(counts, Stream.ofNullable(whole.personsCapped()))
            .mapToLong(Long::longValue)
            .toArray();
    return new CountTable(layout, List.of(CountBlock.of(all)));
  }

  /** How many lists and items there are, and what else was counted. */
  public CountLayout layout() {
    return layout;
  }

  /** A list's count of the item at a position in the question; see {@link Question#item}. */
  public long count(int list, int position) {
    return at(start(list) + Objects.checkIndex(position, layout.items()));
  }

  /** A list's persons; null if they were not counted. */
  public @Nullable Long persons(int list) {
    return layout.persons() ? at(start(list) + layout.items()) : null;
  }

  /** The persons of the whole study who lost an item to the cap; null if they were not counted. */
  public @Nullable Long personsCapped() {
    return layout.capped() ? at(layout.size() - 1) : null;
  }

  /** As much of the table as an answer has room for. */
  public Answer answer(Question question) {
    List<Integer> items = IntStream.range(0, layout.listed()).mapToObj(question::item).toList();
    Answer.Listing[] lists = new Answer.Listing[layout.lists()];
    Arrays.setAll(
        lists,
        list ->
            new Answer.Listing(
                items,
                IntStream.range(0, items.size()).mapToObj(item -> count(list, item)).toList(),
                persons(list)));
    return new Answer(List.of(lists), personsCapped());
  }

  private int start(int list) {
    return Objects.checkIndex(list, layout.lists()) * layout.perList();
  }

  private long at(int place) {
    return blocks.get(place / CountLayout.BLOCK).count(place % CountLayout.BLOCK);
  }
}
