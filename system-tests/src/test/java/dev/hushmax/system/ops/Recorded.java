package dev.hushmax.system.ops;

import dev.hushmax.api.Job;
import dev.hushmax.protocol.Digest;
import dev.hushmax.testing.Checkout;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.util.FileSystemUtils;

/**
 * What a release's fixtures hold, and what that release went on to compute from them.
 *
 * @param at the time on every server's clock
 * @param halfDoneJob has found some of its ranks
 * @param otherJob the same, but its result was not recorded
 * @param questions null for a release that had no groups
 */
record Recorded(
    Instant at,
    int protocolVersion,
    Digest consortiumId,
    UUID openStudy,
    Digest envelopeDigest,
    UUID closedStudy,
    UUID halfDoneJob,
    UUID otherJob,
    BigDecimal epsilonSpent,
    List<Integer> winners,
    @Nullable Questions questions) {
  static final Path RELEASES = Checkout.root().resolve("system-tests/src/test/resources/releases");
  static final String FILE = "recorded.json";

  /**
   * @param breakdown a job of a grouped study, which had finished when the databases were dumped
   * @param halfDoneBreakdown another, as it ended after them
   * @param waitingJob waits for the open study to close
   */
  record Questions(Job breakdown, Job halfDoneBreakdown, UUID waitingJob) {}

  static void copy(Path from, Path to) throws IOException {
    FileSystemUtils.copyRecursively(from, to);
  }
}
