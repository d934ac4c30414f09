package dev.hushmax.coordinator.internal.job;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.util.Optional;
import java.util.UUID;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** The study of each job. Most requests for a job ask first, and it never changes. */
@Component
class JobOwners {
  private final JdbcClient jdbc;
  private final Cache<UUID, UUID> known =
      Caffeine.newBuilder().maximumSize(10_000).executor(Runnable::run).build();

  JobOwners(JdbcClient jdbc) {
    this.jdbc = jdbc;
  }

  /** Spares the first request for a new job its query. */
  void remember(UUID job, UUID study) {
    known.put(job, study);
  }

  Optional<UUID> find(UUID job) {
    Optional<UUID> study =
        Optional.ofNullable(known.getIfPresent(job))
            .or(
                () ->
                    jdbc.sql("select study_id from job where id = ?")
                        .param(job)
                        .query((row, n) -> row.getObject(1, UUID.class))
                        .optional());
    study.ifPresent(found -> known.put(job, found));
    return study;
  }
}
