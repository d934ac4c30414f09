package dev.hushmax.kit.monitoring;

import dev.hushmax.kit.web.Diagnosis;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.MultiGauge;
import io.micrometer.core.instrument.Tags;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.dao.DataAccessException;
import org.springframework.jdbc.core.simple.JdbcClient;

/**
 * Gauges that queries fill. They are refreshed by the clock and not by a scrape, so that a scrape
 * neither loads the database nor waits for it.
 */
public final class StoredGauges {
  public static final long REFRESH_MILLIS = 5000;

  /** Each study is a time series, so only the newest have one. */
  private static final int MAX_STUDIES = 200;

  private static final Logger LOG = LoggerFactory.getLogger(StoredGauges.class);

  private final JdbcClient jdbc;
  private final MeterRegistry meters;
  private final List<Source> sources = new ArrayList<>();
  private volatile boolean reachable = true;

  private record Source(MultiGauge gauge, String sql) {}

  public StoredGauges(JdbcClient jdbc, MeterRegistry meters) {
    this.jdbc = jdbc;
    this.meters = meters;
    Gauge.builder("hushmax.database.reachable", () -> reachable ? 1 : 0)
        .description("1 if the gauges of stored things were last read without a fault")
        .register(meters);
  }

  /** A row of {@code sql} is a value, then its labels, which take their columns' names. */
  public StoredGauges add(String name, String description, String sql) {
    sources.add(
        new Source(MultiGauge.builder(name).description(description).register(meters), sql));
    return this;
  }

  /**
   * The budgets, from the {@code study} table that the coordinator and compute servers each have.
   */
  public StoredGauges addBudgets(String condition) {
    String newest =
        ", id as study from study where %s order by created_at desc, id limit %d"
            .formatted(condition, MAX_STUDIES);
    return add("hushmax.budget.granted", "A study's epsilon", "select epsilon_budget" + newest)
        .add(
            "hushmax.budget.remaining",
            "A study's unspent epsilon, by this server's own records",
            "select epsilon_budget - epsilon_spent" + newest);
  }

  /** While the database is down, the gauges keep their last values. */
  public void refresh() {
    try {
      for (Source source : sources) {
        source.gauge().register(jdbc.sql(source.sql()).query(StoredGauges::row).list(), true);
      }
      reachable = true;
    } catch (DataAccessException e) {
      if (reachable) {
        LOG.warn("Could not refresh the metrics: {}", Diagnosis.of(e).detail());
      }
      reachable = false;
    }
  }

  private static MultiGauge.Row<Number> row(ResultSet row, int number) throws SQLException {
    Tags labels = Tags.empty();
    for (int column = 2; column <= row.getMetaData().getColumnCount(); column++) {
      labels = labels.and(row.getMetaData().getColumnLabel(column), row.getString(column));
    }
    return MultiGauge.Row.of(labels, row.getDouble(1));
  }
}
