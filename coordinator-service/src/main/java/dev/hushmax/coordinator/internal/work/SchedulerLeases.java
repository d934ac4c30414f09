package dev.hushmax.coordinator.internal.work;

import com.github.kagkarlsson.scheduler.Scheduler;
import com.github.kagkarlsson.scheduler.jdbc.PostgreSqlJdbcCustomization;
import com.github.kagkarlsson.scheduler.logging.LogLevel;
import com.github.kagkarlsson.scheduler.task.CompletionHandler;
import com.github.kagkarlsson.scheduler.task.helper.CustomTask;
import com.github.kagkarlsson.scheduler.task.helper.Tasks;
import java.time.Duration;
import java.time.Instant;
import javax.sql.DataSource;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.context.SmartLifecycle;
import org.springframework.jdbc.datasource.TransactionAwareDataSourceProxy;
import org.springframework.stereotype.Component;

/** Leases steps through db-scheduler. A replica that dies loses its leases within six seconds. */
@Component
class SchedulerLeases implements Leases, SmartLifecycle {
  /** Threads mostly wait on peers. More than one run's lanes, so a small job finds one free. */
  private static final int THREADS = 40;

  private static final Duration RETRY = Duration.ofMillis(500);

  private final CustomTask<Void> task;
  private final Scheduler scheduler;
  private volatile boolean running;

  SchedulerLeases(DataSource database, ObjectProvider<StepRunner> runner) {
    task =
        Tasks.custom("step", Void.class)
            .onFailure((failed, lease) -> lease.reschedule(failed, Instant.now().plus(RETRY)))
            .onDeadExecutionRevive()
            .execute(
                (instance, context) ->
                    completion(runner.getObject().attempt(StepId.parse(instance.getId()))));
    scheduler =
        Scheduler.create(new TransactionAwareDataSourceProxy(database), task)
            .tableName("step_lease")
            .jdbcCustomization(new PostgreSqlJdbcCustomization(false, false))
            .threads(THREADS)
            .pollUsingLockAndFetch(0.9, 1.0)
            .pollingInterval(Duration.ofMillis(250))
            .heartbeatInterval(Duration.ofSeconds(1))
            .missedHeartbeatsLimit(4)
            .failureLogging(LogLevel.WARN, false)
            .shutdownMaxWait(Duration.ofSeconds(10))
            .build();
  }

  private static CompletionHandler<Void> completion(boolean finished) {
    return (done, lease) -> {
      if (finished) {
        lease.remove();
      } else {
        lease.reschedule(done, Instant.now().plus(RETRY));
      }
    };
  }

  @Override
  public void offer(StepId step) {
    scheduler.scheduleIfNotExists(task.instance(step.text()), Instant.now());
    Changes.afterCommit(scheduler::triggerCheckForDueExecutions);
  }

  @Override
  public void start() {
    scheduler.start();
    running = true;
  }

  @Override
  public void stop() {
    running = false;
    scheduler.stop();
  }

  @Override
  public boolean isRunning() {
    return running;
  }
}
