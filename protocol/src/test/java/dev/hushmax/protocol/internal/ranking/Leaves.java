package dev.hushmax.protocol.internal.ranking;

import dev.hushmax.protocol.local.LocalCommittee;
import dev.hushmax.protocol.run.QuestionRun;
import java.util.stream.IntStream;

/** Reads the noisy scores that a run ranked, which takes every compute server's checkpoints. */
public final class Leaves {
  private Leaves() {}

  /** By list and entrant, the virtual one last. The run must be of more than one step. */
  public static int[][] of(LocalCommittee committee) {
    QuestionRun run = (QuestionRun) committee.run();
    int spare = Integer.SIZE - run.calibration().ringBits();
    int[][] scores = sharesAt(committee, 0);
    for (int follower = 1; follower < run.committee().computeServers(); follower++) {
      int[][] shares = sharesAt(committee, follower);
      for (int list = 0; list < scores.length; list++) {
        for (int entrant = 0; entrant < scores[list].length; entrant++) {
          scores[list][entrant] = scores[list][entrant] + shares[list][entrant] << spare >> spare;
        }
      }
    }
    return scores;
  }

  /** One server's shares of them. */
  public static int[][] sharesAt(LocalCommittee committee, int server) {
    QuestionRun run = (QuestionRun) committee.run();
    int entrants = run.shape().items() + (run.parameters().minCount() == null ? 0 : 1);
    Schedule schedule = new Schedule(run.shape().lists(), entrants, run.parameters().top());
    Stored stored = new Stored(schedule, committee.checkpoints(server));
    Forest forest = new Forest(schedule, run.calibration().ringBits(), stored);
    return IntStream.range(0, schedule.lists())
        .mapToObj(
            list ->
                IntStream.range(0, entrants)
                    .map(entrant -> forest.get(list, 0, entrant).value())
                    .toArray())
        .toArray(int[][]::new);
  }
}
