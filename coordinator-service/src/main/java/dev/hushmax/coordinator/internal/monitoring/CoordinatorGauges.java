package dev.hushmax.coordinator.internal.monitoring;

import dev.hushmax.api.Job;
import dev.hushmax.api.Study;
import dev.hushmax.kit.monitoring.StoredGauges;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Component;

/** Every replica reports the same values, so queries take their maximum and not their sum. */
@Component
class CoordinatorGauges {
  private final StoredGauges gauges;

  CoordinatorGauges(JdbcClient jdbc, MeterRegistry meters) {
    gauges =
        new StoredGauges(jdbc, meters)
            .add(
                "hushmax.queue.depth",
                "Submissions that some compute server has yet to store",
                "select count(*) from submission where status = 'QUEUED'")
            .add(
                "hushmax.queue.age.seconds",
                "How long the oldest of them has waited",
                "select "
                    + secondsSinceFirst("received_at")
                    + " from submission where status = 'QUEUED'")
            .add("hushmax.jobs", "Jobs by state", byState("job", Job.Status.values()))
            .add(
                "hushmax.job.age.seconds",
                "How long the oldest running job has run",
                "select " + secondsSinceFirst("started_at") + " from job where status = 'RUNNING'")
            .add("hushmax.studies", "Studies by state", byState("study", Study.Status.values()))
            .addBudgets("status not in ('ERASED', 'FAILED')");
  }

  private static String secondsSinceFirst(String column) {
    return "greatest(0, extract(epoch from now() - min(" + column + ")))";
  }

  /** A state with no rows shows as 0, so that its first row is a change that an alert can see. */
  private static String byState(String table, Enum<?>[] states) {
    return """
        select coalesce(size, 0), lower(status) as state
        from unnest(array[%s]) as known (status)
        left join (select status, count(*) as size from %s group by status) as counted using (status)
        """
        .formatted(
            Stream.of(states).map(state -> "'" + state + "'").collect(Collectors.joining(", ")),
            table);
  }

  @Scheduled(fixedDelay = StoredGauges.REFRESH_MILLIS)
  void refresh() {
    gauges.refresh();
  }
}
