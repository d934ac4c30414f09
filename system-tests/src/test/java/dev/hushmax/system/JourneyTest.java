package dev.hushmax.system;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hushmax.api.Item;
import dev.hushmax.api.ItemList;
import dev.hushmax.api.Job;
import dev.hushmax.api.JobRequest;
import dev.hushmax.api.Progress;
import dev.hushmax.api.StudyRequest;
import dev.hushmax.protocol.Neighbours;
import dev.hushmax.protocol.Noise;
import dev.hushmax.protocol.Protocol;
import dev.hushmax.system.support.SharedCluster;
import dev.hushmax.system.support.Users;
import java.math.BigDecimal;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class JourneyTest {
  private final Users users = Users.of(SharedCluster.get());

  @Test
  void theWinnerOfTheTotalsComesOutThoughItWinsAtNoHospital() {
    ItemList items =
        ItemList.of(
            List.of(new Item("A", "First"), new Item("B", "Second"), new Item("C", "Third")));
    UUID study =
        users.closedStudy(
            StudyRequest.builder("Journey", items, BigDecimal.TEN),
            new int[] {900, 800, 0},
            new int[] {0, 800, 900});

    Job job = users.run(study, Users.epsilon("1"));

    assertThat(job.result().items())
        .containsExactly(new Job.RankedItem(1, 1, "B", "Second", null, null));
    assertThat(job.privacy().lambda()).isEqualByComparingTo("0.5");
    assertThat(job.progress()).isEqualTo(new Progress(1, 1));
    assertThat(job.cost().bytes()).isPositive();
    assertThat(users.admin().studies().get(study).epsilonRemaining()).isEqualByComparingTo("9");
  }

  @Test
  void everyKindOfJobRunsAcrossTheEdgesOfBlocks() {
    int items = 2 * Protocol.BLOCK;
    int[] first = new int[items];
    int[] second = new int[items];
    first[Protocol.BLOCK] = 9000;
    first[Protocol.BLOCK - 1] = 4000;
    second[Protocol.BLOCK - 1] = 3000;
    second[items - 1] = 5000;
    UUID study =
        users.closedStudy(
            Users.terms(items, "100").neighbours(Neighbours.ADD_REMOVE).sitesPerPerson(2),
            first,
            second);

    for (Noise noise : Noise.values()) {
      Job ranked = users.run(study, new JobRequest(BigDecimal.TEN, 5, noise, 0, 1000));
      assertThat(Users.winners(ranked))
          .containsExactly(Protocol.BLOCK, Protocol.BLOCK - 1, items - 1);
      assertThat(ranked.progress()).isEqualTo(new Progress(3, 3));
      assertThat(ranked.privacy().lambda()).isEqualByComparingTo("1");
      assertThat(Users.winners(users.run(study, new JobRequest(BigDecimal.TEN, 1, noise, 4, null))))
          .containsExactly(Protocol.BLOCK);
    }
    assertThat(Users.winners(users.run(study, new JobRequest(BigDecimal.TEN, 2, null, 0, 50_000))))
        .isEmpty();
  }

  @Test
  void eachJobDrawsItsOwnNoise() {
    UUID study = users.closedStudy(Users.terms(1000, "1"), new int[1000]);

    for (Noise noise : Noise.values()) {
      Set<List<Integer>> winners = new HashSet<>();
      for (int i = 0; i < 5; i++) {
        winners.add(
            Users.winners(
                users.run(study, new JobRequest(new BigDecimal("0.1"), 1, noise, 0, null))));
      }
      // Without noise, or with the same noise, all would name one item. Chance does so once in
      // 10^12.
      assertThat(winners).hasSizeGreaterThan(1);
    }
  }
}
