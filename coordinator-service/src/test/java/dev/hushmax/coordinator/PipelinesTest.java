package dev.hushmax.coordinator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.hushmax.coordinator.internal.support.TestDatabase;
import dev.hushmax.kit.sql.Columns;
import dev.hushmax.kit.sql.Pipeline;
import dev.hushmax.kit.sql.Pipelines;
import dev.hushmax.kit.sql.RowStore;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import javax.sql.DataSource;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.dao.DuplicateKeyException;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.support.JdbcTransactionManager;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.transaction.support.TransactionTemplate;

/** The kit's late writes and kept rows, which need this module's real PostgreSQL. */
class PipelinesTest {
  private static final String NOTE = "insert into note (text) values (?)";

  private static DataSource database;

  private static final class Thing {
    final UUID id = UUID.randomUUID();
    String left = "old";
    String right = "old";

    Columns columns() {
      return new Columns().with("left_text", left).with("right_text", right);
    }
  }

  private final JdbcTemplate jdbc = new JdbcTemplate(database);
  private final TransactionTemplate transaction =
      new TransactionTemplate(new JdbcTransactionManager(database));
  private final Pipelines pipelines = new Pipelines(jdbc);
  private final RowStore<Thing> things =
      new RowStore<>(pipelines, "thing", thing -> thing.id, Thing::columns);
  private final Thing thing = new Thing();

  @BeforeAll
  static void open() {
    database = TestDatabase.create().source();
  }

  @BeforeEach
  void create() {
    jdbc.execute(
        """
        drop table if exists note, thing;
        create table note (id serial, text text unique);
        create table thing (id uuid primary key, left_text text, right_text text)
        """);
    things.insert(thing);
  }

  private List<String> notes() {
    return jdbc.queryForList("select text from note order by id", String.class);
  }

  private String stored() {
    return jdbc.queryForObject(
        "select concat_ws(' ', left_text, right_text) from thing", String.class);
  }

  @Test
  void lateWritesAreAllMadeInTheirOrderAndKeepTheirTextAsText() {
    List<String> texts = IntStream.range(0, 100).mapToObj(n -> "'; ? " + n).toList();
    transaction.executeWithoutResult(
        status -> {
          texts.forEach(text -> pipelines.atCommit(NOTE, text));
          assertThat(notes()).isEmpty();
        });
    assertThat(notes()).isEqualTo(texts);
  }

  @Test
  void aLateWriteThatFailsUndoesItsWholeTransaction() {
    assertThatThrownBy(
            () ->
                transaction.executeWithoutResult(
                    status -> {
                      jdbc.update(NOTE, "twice");
                      things.keep(thing).left = "new";
                      pipelines.atCommit(NOTE, "twice");
                    }))
        .isInstanceOf(DuplicateKeyException.class);
    assertThat(notes()).isEmpty();
    assertThat(stored()).isEqualTo("old old");
  }

  @Test
  void aRollbackDropsItsLateWritesForGood() {
    transaction.executeWithoutResult(
        status -> {
          pipelines.atCommit(NOTE, "dropped");
          status.setRollbackOnly();
        });
    transaction.executeWithoutResult(status -> pipelines.atCommit(NOTE, "next"));
    pipelines.atCommit(NOTE, "alone");
    assertThat(notes()).containsExactly("next", "alone");
  }

  @Test
  void aWriteThatComesTooLateForItsCommitIsNotLostInSilence() {
    TransactionSynchronization late =
        new TransactionSynchronization() {
          @Override
          public void beforeCommit(boolean readOnly) {
            pipelines.atCommit(NOTE, "last");
          }
        };
    assertThatIllegalStateException()
        .isThrownBy(
            () ->
                transaction.executeWithoutResult(
                    status -> TransactionSynchronizationManager.registerSynchronization(late)));
  }

  @Test
  void aKeptRowIsOneObjectAndOnlyWhatChangedIsWrittenBack() {
    transaction.executeWithoutResult(
        status -> {
          things.keep(thing).left = null;
          assertThat(things.kept(thing.id)).containsSame(thing);
          assertThat(things.kept(UUID.randomUUID())).isEmpty();
          jdbc.update("update thing set right_text = 'theirs'");
        });
    assertThat(stored()).isEqualTo("theirs");
    assertThat(things.kept(thing.id)).isEmpty();
    assertThatIllegalStateException().isThrownBy(() -> things.keep(thing));
  }

  @Test
  void aStatementSeesWhatWasCommittedWhileTheOneBeforeItWaitedForALock() {
    List<CompletableFuture<List<String>>> read = new ArrayList<>();
    transaction.executeWithoutResult(
        status -> {
          jdbc.update("update thing set left_text = 'new'");
          jdbc.update(NOTE, "meanwhile");
          read.add(
              CompletableFuture.supplyAsync(() -> transaction.execute(other -> notesUnderLock())));
          await()
              .until(
                  () ->
                      jdbc.queryForObject(
                          "select exists (select from pg_locks where not granted)", Boolean.class));
        });
    assertThat(read.get(0).join()).containsExactly("meanwhile");
  }

  private List<String> notesUnderLock() {
    Pipeline pipeline = pipelines.open();
    pipeline.add("select from thing for update");
    return pipeline.query((row, n) -> row.getString(1), "select text from note").get();
  }
}
