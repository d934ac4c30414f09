package dev.hushmax.coordinator.internal.job;

import dev.hushmax.api.Job;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.Query;

interface JobRepository extends JpaRepository<StoredJob, UUID> {
  List<StoredJob> findByStudyIdAndStatusInOrderByCreatedAt(UUID studyId, Set<Job.Status> statuses);

  @Query("select studyId from StoredJob where id = :id")
  Optional<UUID> studyOf(UUID id);

  @Query(
      value =
          "select * from job where study_id = :study order by created_at desc, id offset :offset limit :limit",
      nativeQuery = true)
  List<StoredJob> page(UUID study, long offset, int limit);

  long countByStudyId(UUID studyId);
}
