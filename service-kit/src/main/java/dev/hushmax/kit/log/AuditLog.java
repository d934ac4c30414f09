package dev.hushmax.kit.log;

import dev.hushmax.api.AuditEntry;
import dev.hushmax.api.Limits;
import dev.hushmax.api.Page;
import dev.hushmax.api.Problem;
import dev.hushmax.api.check.Fields;
import dev.hushmax.kit.sql.Pipelines;
import dev.hushmax.kit.web.Paging;
import dev.hushmax.kit.web.Refusals;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.sql.Timestamp;
import java.time.Clock;
import java.util.List;
import java.util.function.Function;
import org.springframework.jdbc.core.simple.JdbcClient;

/** The {@code audit} table of a service that has a database. */
public class AuditLog implements Refusals {
  private final JdbcClient jdbc;
  private final Pipelines pipelines;
  private final Clock clock;
  private final Counter refused;

  AuditLog(JdbcClient jdbc, Pipelines pipelines, Clock clock, MeterRegistry meters) {
    this.jdbc = jdbc;
    this.pipelines = pipelines;
    this.clock = clock;
    this.refused = Refusals.counter(meters);
  }

  /** Joins the caller's transaction, so that an action and its record stand or fall together. */
  public void add(String actor, String action, String detail) {
    pipelines.atCommit(
        "insert into audit (at, actor, action, detail) values (?, ?, ?, ?)",
        Timestamp.from(clock.instant()),
        actor,
        action,
        Fields.printable(detail));
  }

  /** An entry for each of {@code events}, in one statement. */
  public <T> void addEach(
      String action, List<T> events, Function<T, String> actor, Function<T, String> detail) {
    pipelines.atCommit(
        "insert into audit (at, actor, action, detail) select ?, actor, ?, detail from unnest(?::text[], ?::text[]) entry (actor, detail)",
        Timestamp.from(clock.instant()),
        action,
        events.stream().map(actor).toArray(String[]::new),
        events.stream().map(detail).map(Fields::printable).toArray(String[]::new));
  }

  @Override
  public void record(String actor, String request, Problem problem) {
    refused.increment();
    add(actor, "refused", request + " (" + problem.code() + "): " + problem.detail());
  }

  /** The newest first. */
  public Page<AuditEntry> read(Paging paging) {
    List<AuditEntry> entries =
        jdbc.sql(
                """
                select id, at, actor, action, detail from (
                  select *, sum(octet_length(detail)) over (order by id desc) - octet_length(detail) as before
                  from (select * from audit order by id desc offset ? limit ?) page) sized
                where before < ? order by id desc
                """)
            .params(paging.offset(), paging.limit(), Limits.MAX_PAGE_BYTES)
            .query(
                (row, n) ->
                    new AuditEntry(
                        row.getLong(1),
                        row.getTimestamp(2).toInstant(),
                        row.getString(3),
                        row.getString(4),
                        row.getString(5)))
            .list();
    return paging.page(entries, jdbc.sql("select count(*) from audit").query(Long.class).single());
  }
}
