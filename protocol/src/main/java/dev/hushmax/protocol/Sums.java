package dev.hushmax.protocol;

import dev.hushmax.protocol.Question.Sum;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The rules for a question's groups, and their stored form. */
final class Sums {
  private static final String FIELD = "question";

  private Sums() {}

  /** Checks the groups against a layout, and derives what the calibration needs. */
  static QuestionShape shape(CellLayout layout, int items, List<Sum> lists, Digest digest) {
    if (lists.isEmpty() || lists.stream().anyMatch(sum -> sum.added().isEmpty())) {
      throw new ParameterException(
          FIELD, "A question needs a list, and each list needs a group to add up.");
    }
    List<List<Integer>> sides =
        lists.stream()
            .flatMap(sum -> Stream.of(sum.added(), sum.subtracted()))
            .filter(side -> !side.isEmpty())
            .toList();
    BitSet groups = new BitSet();
    BitSet slices = new BitSet();
    for (List<Integer> side : sides) {
      side.forEach(group -> take(layout, group, groups));
      slices.set(onlySlice(layout, side));
    }
    return new QuestionShape(
        lists.size(),
        items,
        slices.cardinality(),
        slices.cardinality() < sides.size(),
        lists.stream().mapToInt(sum -> sum.added().size()).max().orElseThrow(),
        lists.stream().mapToInt(sum -> sum.subtracted().size()).max().orElseThrow(),
        layout.persons(),
        digest,
        layout.cap() == 0
            ? null
            : new QuestionShape.Cap(layout.cap(), slices.get(0) && slices.length() > 1 ? 2 : 1));
  }

  private static void take(CellLayout layout, int group, BitSet taken) {
    if (group < 0 || group >= layout.groups()) {
      throw new ParameterException(
          FIELD,
          "The question names group %d, but the study's groups are 0 to %d."
              .formatted(group, layout.groups() - 1));
    }
    if (taken.get(group)) {
      throw new ParameterException(
          FIELD,
          "Group %d occurs twice in the question, which would count its persons twice. Use each group once."
              .formatted(group));
    }
    taken.set(group);
  }

  private static int onlySlice(CellLayout layout, List<Integer> ascending) {
    int slice = layout.sliceOf(ascending.get(0));
    if (layout.sliceOf(ascending.get(ascending.size() - 1)) != slice) {
      throw new ParameterException(
          "within",
          "Two periods cannot be added together, since one person can be in both. Name one period,"
              + " or ask for a list by period.");
    }
    return slice;
  }

  /** The lists as {@code Question.bytes} describes them. */
  static byte[] write(List<Sum> lists) {
    int ints =
        lists.stream().mapToInt(sum -> 2 + sum.added().size() + sum.subtracted().size()).sum();
    ByteBuffer out = ByteBuffer.allocate(Integer.BYTES * (1 + ints)).putInt(lists.size());
    for (Sum sum : lists) {
      for (List<Integer> side : List.of(sum.added(), sum.subtracted())) {
        out.putInt(side.size());
        side.forEach(out::putInt);
      }
    }
    return out.array();
  }

  /** Reads what {@link #write} wrote, and no more groups than a study can have. */
  static List<Sum> read(ByteBuffer in) {
    try {
      List<Sum> lists = new ArrayList<>();
      int room = CellLayout.MAX_GROUPS;
      for (int left = length(in, room); left > 0; left--) {
        List<Integer> added = side(in, room);
        List<Integer> subtracted = side(in, room - added.size());
        room -= added.size() + subtracted.size();
        lists.add(new Sum(added, subtracted));
      }
      return lists;
    } catch (BufferUnderflowException e) {
      throw malformed();
    }
  }

  private static List<Integer> side(ByteBuffer in, int room) {
    return IntStream.range(0, length(in, room)).mapToObj(i -> in.getInt()).toList();
  }

  private static int length(ByteBuffer in, int most) {
    int length = in.getInt();
    if (length < 0 || length > most) {
      throw malformed();
    }
    return length;
  }

  static ParameterException malformed() {
    return new ParameterException(
        FIELD, "The question is malformed, or has more items or groups than the study.");
  }
}
