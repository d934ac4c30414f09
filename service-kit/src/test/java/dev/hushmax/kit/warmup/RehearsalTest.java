package dev.hushmax.kit.warmup;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class RehearsalTest {

  @Test
  void itPlaysAWholeJob() {
    assertThat(new Rehearsal().perform().lists().get(0).items())
        .hasSize(Rehearsal.TOP)
        .doesNotHaveDuplicates()
        .allMatch(item -> item < Rehearsal.TOP);
  }
}
