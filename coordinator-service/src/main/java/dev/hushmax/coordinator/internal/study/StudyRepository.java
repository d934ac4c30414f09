package dev.hushmax.coordinator.internal.study;

import dev.hushmax.kit.sql.Pipelines;
import dev.hushmax.kit.sql.RowStore;
import dev.hushmax.kit.web.Paging;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** The {@code study} table. */
@Component
class StudyRepository {
  private static final String ONE = "select " + StoredStudy.COLUMNS + " from study where id = ?";
  private static final String VISIBLE =
      " from study where ? or contributors is null or ? = any (contributors)";

  private final JdbcClient jdbc;
  private final RowStore<StoredStudy> table;

  StudyRepository(JdbcClient jdbc, Pipelines pipelines) {
    this.jdbc = jdbc;
    this.table = new RowStore<>(pipelines, "study", StoredStudy::id, StoredStudy::columns);
  }

  void insert(StoredStudy study) {
    table.insert(study);
  }

  Optional<StoredStudy> find(UUID id) {
    return table.kept(id).or(() -> read(ONE, id));
  }

  /** What is done to the study is written when the transaction commits. */
  Optional<StoredStudy> lock(UUID id) {
    return table.kept(id).or(() -> read(ONE + " for no key update", id).map(table::keep));
  }

  private Optional<StoredStudy> read(String query, UUID id) {
    return jdbc.sql(query).param(id).query((row, n) -> new StoredStudy(row)).optional();
  }

  List<UUID> visible(boolean everything, String name, Paging paging) {
    return jdbc.sql("select id" + VISIBLE + " order by created_at desc, id offset ? limit ?")
        .params(everything, name, paging.offset(), paging.limit())
        .query((row, n) -> row.getObject(1, UUID.class))
        .list();
  }

  long countVisible(boolean everything, String name) {
    return jdbc.sql("select count(*)" + VISIBLE)
        .params(everything, name)
        .query(Long.class)
        .single();
  }
}
