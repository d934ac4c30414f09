package dev.hushmax.compute.internal.contributor;

import dev.hushmax.api.Problem;
import dev.hushmax.api.question.BudgetTotals;
import dev.hushmax.compute.internal.study.LocalStudy;
import dev.hushmax.compute.internal.study.Policy;
import dev.hushmax.kit.web.Refusal;
import dev.hushmax.messages.Contributions;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.Transactional;

/**
 * Books each submission against its contributor's total, and holds that to the operator's limit.
 * The books are kept without a limit too, so that one can be set later.
 */
@Service
public class ContributorLimit {
  /** What the other compute servers know of the contributors of one batch. */
  public static final class PeersWord {
    private final List<List<Contributions.Entry>> byPeer;

    private PeersWord(List<List<Contributions.Entry>> byPeer) {
      this.byPeer = byPeer;
    }
  }

  private final ContributionStore store;
  private final PeerContributions peers;
  private final @Nullable BigDecimal limit;

  ContributorLimit(ContributionStore store, PeerContributions peers, Policy policy) {
    this.store = store;
    this.peers = peers;
    this.limit = policy.maxContributorBudget();
  }

  /**
   * Before every booking, since a database can be restored from a backup at any time. It calls
   * other servers, so it belongs outside the transaction.
   */
  public PeersWord askPeers(Set<String> contributors) {
    return new PeersWord(limit == null ? List.of() : peers.about(contributors));
  }

  /** Books all that fit, and gives the refusal for each other one. The study must be locked. */
  @Transactional(propagation = Propagation.MANDATORY)
  public Map<String, Problem> book(LocalStudy study, Set<String> contributors, PeersWord word) {
    BigDecimal stake = BudgetTotals.of(study.terms());
    Map<String, Problem> refused =
        limit == null || contributors.isEmpty()
            ? Map.of()
            : overLimit(study.id(), stake, limit, contributors, word);
    store.raise(
        contributors.stream()
            .map(
                name ->
                    new ContributionStore.Row(
                        name,
                        study.id(),
                        stake,
                        refused.containsKey(name)
                            ? ContributionStore.State.REJECTED
                            : ContributionStore.State.HELD))
            .toList());
    return refused;
  }

  private Map<String, Problem> overLimit(
      UUID study, BigDecimal stake, BigDecimal most, Set<String> contributors, PeersWord word) {
    // One lock for all studies, or two of them could each take a contributor's last epsilon.
    store.lock();
    Map<String, List<ContributionStore.Row>> own =
        store.of(contributors).stream()
            .collect(Collectors.groupingBy(ContributionStore.Row::contributor));
    List<Map<String, List<Contributions.Entry>>> theirs =
        word.byPeer.stream()
            .map(
                entries ->
                    entries.stream()
                        .collect(Collectors.groupingBy(Contributions.Entry::contributor)))
            .toList();
    Set<UUID> settled =
        store.settled(
            word.byPeer.stream()
                .flatMap(List::stream)
                .map(Contributions.Entry::study)
                .collect(Collectors.toSet()));
    Map<String, Problem> refused = new HashMap<>();
    for (String name : contributors) {
      Total total =
          new Total(
              own.getOrDefault(name, List.of()),
              theirs.stream().map(peer -> peer.getOrDefault(name, List.of())).toList());
      if (!total.includes(study) && total.without(study, settled).add(stake).compareTo(most) > 0) {
        // The study's analysts read this too, so it does not say what else the hospital is in.
        refused.put(
            name,
            Refusal.conflict(
                    "over-contributor-budget",
                    "This study's epsilon of %s would take the total budget of %s, across studies, past this server's limit of %s. Withdraw from a study that is still open, have one erased that has budget left, or ask the server's operator."
                        .formatted(stake.toPlainString(), name, most.toPlainString()))
                .problem());
      }
    }
    return refused;
  }
}
