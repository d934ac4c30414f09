package dev.hushmax.compute.internal.share;

import static java.util.Objects.requireNonNull;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.hushmax.api.evidence.Contributor;
import dev.hushmax.api.evidence.Roll;
import dev.hushmax.compute.internal.study.Damage;
import dev.hushmax.compute.internal.study.LocalStudy;
import dev.hushmax.messages.FrozenList;
import dev.hushmax.protocol.Digest;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;

/**
 * Who sent the envelopes of a frozen list, for a statement. It is worked out once for each study.
 */
@Component
public class Rolls {
  private final FrozenEntries entries;
  private final Vault vault;
  private final TransactionTemplate transaction;
  private final Cache<Digest, Roll> known = Caffeine.newBuilder().maximumSize(1024).build();

  Rolls(FrozenEntries entries, Vault vault, TransactionTemplate transaction) {
    this.entries = entries;
    this.vault = vault;
    this.transaction = transaction;
  }

  /** Refuses rows that differ from the study's hashes, or from their own tags. */
  public Roll of(LocalStudy study) {
    return known.get(
        study.termsDigest(), terms -> requireNonNull(transaction.execute(status -> read(study))));
  }

  private Roll read(LocalStudy study) {
    Set<Integer> excluded = Set.copyOf(entries.excluded(study));
    Digest.Builder frozen = FrozenList.hasher();
    Digest.Builder roll = Roll.hasher();
    AtomicInteger counted = new AtomicInteger();
    Contributor.Gatherer gatherer =
        new Contributor.Gatherer(
            contributor -> {
              roll.add(contributor.digest());
              counted.addAndGet(
                  contributor.sent().stream().allMatch(Contributor.Sent::excluded) ? 0 : 1);
            });
    entries.forEach(
        study,
        row -> {
          StoredShare entry = row.share();
          frozen.add(entry.digest());
          // A list that was frozen before rows had tags has none, and is never a checked study's.
          if (row.tag() != null || study.terms().isChecked()) {
            vault.verify(row.tag(), entry.place());
          }
          gatherer.add(
              entry.contributor(),
              new Contributor.Sent(
                  entry.part(), entry.digest(), excluded.contains(row.position())));
        });
    gatherer.finish();
    if (!frozen.build().equals(study.frozen().hash())) {
      throw Damage.to("The frozen list");
    }
    return new Roll(
        roll.build(), counted.get(), study.frozen().size() - excluded.size(), excluded.size());
  }
}
