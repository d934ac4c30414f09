package dev.hushmax.compute.internal.study;

import dev.hushmax.kit.Self;
import dev.hushmax.kit.log.AuditLog;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Timestamp;
import java.time.Clock;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;

/**
 * Notices that the database has gone back in time, and then holds every study, since the operator's
 * later decisions are lost. A copy of the database's files shows no sign, and is not noticed.
 */
@Component
public class DatabaseMark {
  /**
   * A dump gives tables new OIDs, but two fresh installations can count up to the same ones, so the
   * installation is named too. The control file learns of a new timeline only at the next
   * checkpoint, whereas the name of the current WAL file has it at once.
   */
  private static final String SIGNS =
      """
      with now as (
        select concat_ws('/', system_identifier,
            (select oid from pg_database where datname = current_database()),
            to_regclass('study')::oid) as identity,
          case when pg_is_in_recovery() then 'standby'
            else left(pg_walfile_name(pg_current_wal_lsn()), 8) end as timeline
        from pg_control_system())
      """;

  private static final String CHANGE =
      """
      (select case when mark.identity is null then 'UNMARKED'
          when mark.identity <> now.identity then 'TABLES'
          when mark.timeline <> now.timeline then 'TIMELINE' else 'NONE' end
        from now left join database_mark mark on true)
      """;

  /** How the database differs from its mark. */
  private enum Change {
    NONE,
    UNMARKED,
    TABLES,
    TIMELINE
  }

  private final JdbcClient jdbc;
  private final TransactionTemplate transaction;
  private final AuditLog audit;
  private final Self self;
  private final Clock clock;
  private final boolean synchronousStandbys;

  DatabaseMark(
      JdbcClient jdbc,
      TransactionTemplate transaction,
      AuditLog audit,
      Self self,
      Clock clock,
      @Value("${hushmax.synchronous-standbys:false}") boolean synchronousStandbys) {
    this.jdbc = jdbc;
    this.transaction = transaction;
    this.audit = audit;
    this.self = self;
    this.clock = clock;
    this.synchronousStandbys = synchronousStandbys;
  }

  private boolean losesWrites(Change change) {
    return change == Change.TABLES || (change == Change.TIMELINE && !synchronousStandbys);
  }

  /** The start of a query for these columns, which also compares the database with its mark. */
  static String select(String columns) {
    return SIGNS + "select " + CHANGE + " as mark_change, " + columns;
  }

  /** Whether a row of such a query shows that every study is about to be held. */
  boolean showsLoss(ResultSet row) throws SQLException {
    return losesWrites(Change.valueOf(row.getString("mark_change")));
  }

  /**
   * Whether a study that is new here is held from the start. One that was created before a restore
   * may have been suspended or refused in the time that was lost.
   */
  boolean holdsNewcomer(@Nullable Instant createdAt) {
    notice();
    return jdbc.sql("select exists (select from study where held)").query(Boolean.class).single()
        || (createdAt != null && heldAt().filter(createdAt::isBefore).isPresent());
  }

  /** When every study was last held, if ever. */
  public Optional<Instant> heldAt() {
    return jdbc.sql("select held_at from database_mark where held_at is not null")
        .query((row, n) -> row.getTimestamp(1).toInstant())
        .optional();
  }

  /** Brings the mark up to date. Of several replicas, one holds the studies and writes it down. */
  public void notice() {
    if (change() != Change.NONE) {
      transaction.executeWithoutResult(status -> noticeInTurn());
    }
  }

  private Change change() {
    return Change.valueOf(jdbc.sql(SIGNS + "select " + CHANGE).query(String.class).single());
  }

  private void noticeInTurn() {
    takeTurn();
    Change change = change();
    jdbc.sql(
            SIGNS
                + """
                insert into database_mark (identity, timeline) select identity, timeline from now
                on conflict (only_row) do update set identity = excluded.identity, timeline = excluded.timeline
                """)
        .update();
    String server = self.member().name();
    if (losesWrites(change)) {
      hold(
          server,
          change == Change.TABLES
              ? "the database was restored from a dump, or moved"
              : "the database is on a new timeline, after a recovery or a failover");
    } else if (change == Change.TIMELINE) {
      audit.add(server, "database failed over", "Standbys are declared synchronous: nothing held");
    }
  }

  /** For a restore that shows no sign. */
  public void holdAll(String actor) {
    transaction.executeWithoutResult(
        status -> {
          noticeInTurn();
          hold(actor, "its operator ordered it");
        });
  }

  private void hold(String actor, String cause) {
    int held = jdbc.sql("update study set held = true where state <> 'ERASED'").update();
    jdbc.sql("update database_mark set held_at = ?")
        .param(Timestamp.from(clock.instant()))
        .update();
    audit.add(actor, "studies held", held + " in all, since " + cause);
    LoggerFactory.getLogger(DatabaseMark.class)
        .warn("Every study is held, since {}. To go on, run: hushmax server resume --all", cause);
  }

  /** Puts registering, holding and lifting in one order, until the transaction ends. */
  void takeTurn() {
    jdbc.sql("select pg_advisory_xact_lock(1)").query(row -> {});
  }
}
