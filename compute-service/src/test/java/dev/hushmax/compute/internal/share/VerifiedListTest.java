package dev.hushmax.compute.internal.share;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hushmax.messages.FrozenList;
import dev.hushmax.protocol.Digest;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class VerifiedListTest {
  private static final int SIZE = VerifiedList.STRIDE + VerifiedList.PAGE + 3;
  private static final List<Digest> ENTRIES =
      IntStream.range(0, SIZE).mapToObj(i -> Digest.builder("entry").add(i).build()).toList();

  private final List<Digest> stored = new ArrayList<>(ENTRIES);

  private VerifiedList verify() {
    Digest.Builder hash = FrozenList.hasher();
    ENTRIES.forEach(hash::add);
    return new VerifiedList(
        new FrozenList(hash.build(), SIZE),
        (from, to) -> List.copyOf(stored.subList(from, Math.min(to, stored.size()))));
  }

  @Test
  void anyRangeIsReadAsItWasFrozen() {
    VerifiedList list = verify();
    int[] edges = {0, 1, VerifiedList.PAGE, VerifiedList.PAGE + 1, SIZE - 3, SIZE - 1, SIZE};
    for (int i = 0; i < edges.length; i++) {
      for (int j = i + 1; j < edges.length; j++) {
        assertThat(list.entries(edges[i], edges[j])).isEqualTo(ENTRIES.subList(edges[i], edges[j]));
      }
    }
  }

  @Test
  void aChangeIsRefusedWhetherItCameBeforeTheFirstReadOrAfterIt() {
    List<Runnable> changes =
        List.of(
            () -> Collections.swap(stored, 0, SIZE - 1),
            () -> stored.set(SIZE - 1, ENTRIES.get(0)),
            () -> stored.remove(SIZE - 1),
            () -> stored.add(0, ENTRIES.get(0)));
    VerifiedList known = verify();
    for (Runnable change : changes) {
      change.run();
      assertThatThrownBy(this::verify).hasMessageContaining("frozen list has been damaged");
      assertThatThrownBy(() -> known.entries(SIZE - 1, SIZE))
          .hasMessageContaining("frozen list has been damaged");
      stored.clear();
      stored.addAll(ENTRIES);
    }
  }
}
