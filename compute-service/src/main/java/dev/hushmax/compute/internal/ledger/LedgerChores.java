package dev.hushmax.compute.internal.ledger;

import dev.hushmax.compute.internal.study.LocalStudies;
import dev.hushmax.kit.log.Chores;
import dev.hushmax.kit.peer.PeerException;
import dev.hushmax.kit.web.Refusal;
import dev.hushmax.protocol.Digest;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Component;

/** Merges every study's ledger once after a start, as soon as the peers answer. */
@Component
class LedgerChores {
  private static final Logger LOG = LoggerFactory.getLogger(LedgerChores.class);

  private final LedgerMerge merge;
  private final LocalStudies studies;
  private final JdbcClient jdbc;
  private @Nullable Deque<Digest> unmerged;

  LedgerChores(LedgerMerge merge, LocalStudies studies, JdbcClient jdbc) {
    this.merge = merge;
    this.studies = studies;
    this.jdbc = jdbc;
  }

  @Scheduled(fixedDelay = 1000)
  void mergeAfterStart() {
    Chores.attempt("merge the ledgers", this::mergeRemaining);
  }

  @Scheduled(fixedDelay = 20_000)
  void auditStrays() {
    Chores.attempt("audit the merged charges", merge::auditStrays);
  }

  private void mergeRemaining() {
    if (unmerged == null) {
      unmerged =
          new ArrayDeque<>(
              jdbc.sql("select terms_digest from study where state <> 'ERASED'")
                  .query((row, n) -> Digest.fromHex(row.getString(1)))
                  .list());
    }
    for (; !unmerged.isEmpty(); unmerged.remove()) {
      try {
        merge.learn(studies.known(unmerged.element()), null);
      } catch (PeerException e) {
        if (e.canHeal()) {
          LOG.debug("The ledgers will be merged once {} answers", e.server());
          return;
        }
        LOG.debug("{} has no ledger of a study: {}", e.server(), e.detail());
      } catch (Refusal lost) {
        LOG.debug("A restore took a study away before its ledger was merged");
      }
    }
  }
}
