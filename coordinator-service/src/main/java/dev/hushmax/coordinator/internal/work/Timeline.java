package dev.hushmax.coordinator.internal.work;

import dev.hushmax.api.Job;
import dev.hushmax.kit.sql.Pipelines;
import java.sql.Timestamp;
import java.time.Clock;
import java.util.List;
import java.util.UUID;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** What has happened to a job or a study, in words. */
@Component
public class Timeline {
  private static final Logger LOG = LoggerFactory.getLogger(Timeline.class);
  private static final int MAX_ROUTINE_EVENTS = 200;

  private final JdbcClient jdbc;
  private final Pipelines pipelines;
  private final Clock clock;

  Timeline(JdbcClient jdbc, Pipelines pipelines, Clock clock) {
    this.jdbc = jdbc;
    this.pipelines = pipelines;
    this.clock = clock;
  }

  public void add(UUID subject, String event) {
    pipelines.atCommit(
        "insert into timeline (subject, at, event) values (?, ?, ?)",
        subject,
        Timestamp.from(clock.instant()),
        event);
    LOG.info("{}: {}", subject, event);
  }

  /** For what a flapping server could cause without end. */
  void addRoutine(UUID subject, String event) {
    if (jdbc.sql("select count(*) from timeline where subject = ?")
            .param(subject)
            .query(Integer.class)
            .single()
        < MAX_ROUTINE_EVENTS) {
      add(subject, event);
    }
  }

  public List<Job.Event> of(UUID subject) {
    return jdbc.sql("select at, event from timeline where subject = ? order by id")
        .param(subject)
        .query((row, n) -> new Job.Event(row.getTimestamp(1).toInstant(), row.getString(2)))
        .list();
  }
}
