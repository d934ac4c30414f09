package dev.hushmax.coordinator.internal.work;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.time.Duration;
import java.util.List;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/**
 * Remembers the stages of runs that are under way, so that a step need not read its run's terms.
 */
final class Plans {

  /** Soft, since a job's stages hold its question, which can be megabytes. */
  private final Cache<RunId, List<Stage>> known =
      Caffeine.newBuilder()
          .maximumSize(64)
          .softValues()
          .expireAfterAccess(Duration.ofMinutes(1))
          .executor(Runnable::run)
          .build();

  List<Stage> of(Workflow workflow, RunId run) {

    List<Stage> stages = known.getIfPresent(run);
    if (stages == null) {
      stages = workflow.stages(run.id());
      // What a transaction has read of its own writes may yet be rolled back.
      if (stages.size() > 1 && !TransactionSynchronizationManager.isActualTransactionActive()) {
        known.put(run, stages);
      }
    }
    return stages;
  }
}
