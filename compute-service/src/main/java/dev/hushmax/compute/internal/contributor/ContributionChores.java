package dev.hushmax.compute.internal.contributor;

import dev.hushmax.kit.log.Chores;
import dev.hushmax.kit.peer.PeerException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Component;

/** Merges the peers' counted contributions once after a start, as soon as they answer. */
@Component
class ContributionChores {
  private static final Logger LOG = LoggerFactory.getLogger(ContributionChores.class);

  private final PeerContributions peers;
  private boolean merged;

  ContributionChores(PeerContributions peers) {
    this.peers = peers;
  }

  @Scheduled(fixedDelay = 2000)
  void mergeAfterStart() {
    if (!merged) {
      Chores.attempt("merge the contributors' totals", this::merge);
    }
  }

  private void merge() {
    try {
      peers.mergeCounted();
      merged = true;
    } catch (PeerException e) {
      LOG.debug("The contributors' totals will be merged once {} answers", e.server());
    }
  }
}
