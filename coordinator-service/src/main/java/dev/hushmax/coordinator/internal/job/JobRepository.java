package dev.hushmax.coordinator.internal.job;

import dev.hushmax.api.Job;
import dev.hushmax.kit.sql.Pipelines;
import dev.hushmax.kit.sql.RowStore;
import dev.hushmax.kit.web.Paging;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** The {@code job} table. A job that is to change is read under its study's row lock. */
@Component
class JobRepository {
  private static final String SELECT = "select " + StoredJob.COLUMNS + " from job ";

  private final JdbcClient jdbc;
  private final RowStore<StoredJob> table;

  JobRepository(JdbcClient jdbc, Pipelines pipelines) {
    this.jdbc = jdbc;
    this.table = new RowStore<>(pipelines, "job", StoredJob::id, StoredJob::columns);
  }

  /** The job is written as it stands when the transaction commits. */
  void insert(StoredJob job) {
    table.insertAtCommit(job);
  }

  Optional<StoredJob> find(UUID id) {
    return table.kept(id).or(() -> read("where id = ?", id).stream().findFirst());
  }

  /** What is done to the job is written when the transaction commits. */
  Optional<StoredJob> toChange(UUID id) {
    return find(id).map(table::keep);
  }

  /** The same for a study's jobs of some statuses, the oldest first. */
  List<StoredJob> toChange(UUID study, Set<Job.Status> statuses) {
    String[] names = statuses.stream().map(Job.Status::name).toArray(String[]::new);
    return read("where study_id = ? and status = any (?) order by created_at", study, names)
        .stream()
        .map(table::keep)
        .toList();
  }

  /**
   * Ends early once its jobs hold about 8 MB of parameters and results. An answer grows when its
   * indexes get their labels.
   */
  List<StoredJob> page(UUID study, Paging paging) {
    return read(
        """
        join (
          select id, sum(size) over (order by created_at desc, id) - size as before from (
            select id, created_at, octet_length(request) + coalesce(octet_length(question), 0)
              + 200 * coalesce(octet_length(answer), 0) as size
            from job where study_id = ? order by created_at desc, id offset ? limit ?
          ) sized
        ) page using (id)
        where before < 8000000 order by created_at desc, id
        """,
        study,
        paging.offset(),
        paging.limit());
  }

  private List<StoredJob> read(String which, Object... parameters) {
    return jdbc.sql(SELECT + which).params(parameters).query((row, n) -> new StoredJob(row)).list();
  }

  long count(UUID study) {
    return jdbc.sql("select count(*) from job where study_id = ?")
        .param(study)
        .query(Long.class)
        .single();
  }
}
