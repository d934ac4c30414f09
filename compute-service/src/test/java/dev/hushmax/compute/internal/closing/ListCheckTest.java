package dev.hushmax.compute.internal.closing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hushmax.api.ItemList;
import dev.hushmax.api.StudyRequest;
import dev.hushmax.api.Terms;
import dev.hushmax.messages.FrozenList;
import dev.hushmax.protocol.Digest;
import java.math.BigDecimal;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ListCheckTest {
  private static final Terms TWO_PARTS =
      StudyRequest.builder("Study", ItemList.numbered(2), BigDecimal.ONE)
          .maxParts(2)
          .build()
          .terms();

  /** Entries are written as contributor/part. */
  private static ListCheck walk(String... entries) {
    return walk(new ListCheck(TWO_PARTS, false), entries);
  }

  private static ListCheck walk(ListCheck check, String... entries) {
    for (String entry : entries) {
      check.add(Digest.builder(entry).build(), entry.split("/")[0], entry.split("/")[1]);
    }
    return check;
  }

  private static FrozenList named(int size, String... entries) {
    Digest.Builder hash = FrozenList.hasher();
    Stream.of(entries).forEach(entry -> hash.add(Digest.builder(entry).build()));
    return new FrozenList(hash.build(), size);
  }

  @Test
  void contributorsAreCountedOnceHoweverManyPartsTheyHave() {
    assertThat(walk("a/1", "a/2", "b/1", "c/1", "c/2").contributors()).isEqualTo(3);
  }

  @Test
  void aPartCannotComeTwiceNextToItselfOrLater() {
    assertThatThrownBy(() -> walk("a/1", "a/1")).hasMessageContaining("a/1 twice");
    assertThatThrownBy(() -> walk("a/1", "b/1", "a/1")).hasMessageContaining("a/1 twice");
    assertThatThrownBy(() -> walk("a/2", "a/1")).hasMessageContaining("out of order");
  }

  @Test
  void aPartInAnotherCaseIsARepeatUnlessTheStudyWasBegunWithoutThatRule() {
    assertThatThrownBy(() -> walk("a/North", "a/north")).hasMessageContaining("a/north twice");
    assertThat(walk("a/North", "b/north").contributors()).isEqualTo(2);
    assertThat(walk(new ListCheck(TWO_PARTS, true), "a/North", "a/north").contributors()).isOne();
  }

  @Test
  void noContributorHasMoreThanMaxParts() {
    assertThatThrownBy(() -> walk("a/1", "b/1", "b/2", "b/3"))
        .hasMessageContaining("more than maxParts parts of b");
  }

  @Test
  void onlyTheListThatWasWalkedCanBeFrozen() {
    walk("a/1", "b/1").requireIs(named(2, "a/1", "b/1"));
    Stream.of(named(2, "b/1", "a/1"), named(1, "a/1"), named(3, "a/1", "b/1"))
        .forEach(
            other ->
                assertThatThrownBy(() -> walk("a/1", "b/1").requireIs(other))
                    .hasMessageContaining("not the list to freeze"));
  }
}
