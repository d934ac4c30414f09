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
  /** Threads mostly wait on peers. This is room for the lanes of two large runs. */
  private static final int THREADS = 32;

  private static final Duration RETRY = Duration.ofMillis(500);

  private final CustomTask<Void> task;
  private final Scheduler parallel;

  /**
   * Steps that their run takes one at a time have threads of their own, so a small job never queues
   * behind blocks.
   */
  private final Scheduler serial;

  private final Throttle throttle = new Throttle(THREADS);
  private volatile boolean running;

  SchedulerLeases(DataSource database, ObjectProvider<StepRunner> runner) {
    task =
        Tasks.custom("step", Void.class)
            .onFailure((failed, lease) -> lease.reschedule(failed, Instant.now().plus(RETRY)))
            .onDeadExecutionRevive()
            .execute(
                (instance, context) ->
                    completion(
                        throttle.attempt(
                            StepId.parse(instance.getId()), runner.getObject()::attempt)));
    parallel = scheduler(database, task, "step_lease");
    serial = scheduler(database, task, "serial_step_lease");
  }

  private static Scheduler scheduler(DataSource database, CustomTask<Void> task, String table) {
    return Scheduler.create(new TransactionAwareDataSourceProxy(database), task)
        .tableName(table)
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
  public void offer(StepId step, boolean alone) {
    Scheduler scheduler = alone ? serial : parallel;
    scheduler.scheduleIfNotExists(task.instance(step.text()), Instant.now());
    Changes.afterCommit(scheduler::triggerCheckForDueExecutions);
  }

  @Override
  public void start() {
    parallel.start();
    serial.start();
    running = true;
  }

  @Override
  public void stop() {
    running = false;
    // Or the second would go on taking steps while the first drains.
    serial.pause();
    parallel.stop();
    serial.stop();
  }

  @Override
  public boolean isRunning() {
    return running;
  }
}
