package dev.hushmax.coordinator.internal.load;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hushmax.kit.web.Refusal;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class FairShareTest {
  private final FairShare share = new FairShare("tests", 2, 3, 4);

  private FairShare.Place take(String account) {
    return share.take(account, Duration.ZERO);
  }

  private void refused(String account) {
    assertThatThrownBy(() -> take(account)).isInstanceOf(Refusal.class);
  }

  @Test
  void theLastPlacesAreKeptForAccountsThatHaveNone() {
    FairShare.Place first = take("greedy");
    take("greedy");
    refused("greedy");
    take("second");
    refused("second");
    FairShare.Place last = take("third");
    refused("fourth");

    first.close();
    last.close();
    take("second");
  }
}
