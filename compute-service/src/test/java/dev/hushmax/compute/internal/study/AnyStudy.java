package dev.hushmax.compute.internal.study;

import dev.hushmax.api.ItemList;
import dev.hushmax.api.StudyRequest;
import dev.hushmax.api.Terms;
import dev.hushmax.messages.StudySpec;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.UUID;

/** A study for the tests of other packages. */
public final class AnyStudy {
  private AnyStudy() {}

  public static LocalStudy withBudget(BigDecimal budget) {
    Terms terms = StudyRequest.builder("Study", ItemList.numbered(2), budget).build().terms();
    return new LocalStudy(
        new StudySpec(UUID.randomUUID(), terms), terms.itemsDigest(), Instant.EPOCH);
  }
}
