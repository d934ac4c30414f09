package dev.hushmax.compute.internal.share;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import dev.hushmax.compute.internal.study.Damage;
import dev.hushmax.compute.internal.study.LocalStudy;
import dev.hushmax.messages.Exclusions;
import dev.hushmax.messages.FrozenList;
import dev.hushmax.messages.ListPage;
import dev.hushmax.protocol.Digest;
import java.util.List;
import java.util.UUID;
import java.util.function.Consumer;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.RowCallbackHandler;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Reads a frozen list and its exclusions, and refuses rows that differ from the study's hashes. */
@Component
public class FrozenEntries {
  /**
   * One place of a list as it is stored, which nothing has vouched for yet.
   *
   * @param tag null in a row from before rows had tags
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record Row(int position, StoredShare share, byte @Nullable [] tag) {}

  private record Key(UUID study, FrozenList list) {}

  private final JdbcClient jdbc;
  private final JdbcTemplate paged;
  private final LoadingCache<Key, VerifiedList> lists;

  FrozenEntries(JdbcClient jdbc, DataSource database) {
    this.paged = new JdbcTemplate(database);
    paged.setFetchSize(ListPage.MAX_ENTRIES);
    this.jdbc = jdbc;
    this.lists =
        Caffeine.newBuilder()
            .maximumSize(64)
            .build(key -> new VerifiedList(key.list(), (from, to) -> read(key.study(), from, to)));
  }

  private List<Digest> read(UUID study, int from, int to) {
    return jdbc.sql(
            "select digest from list_entry where study_id = ? and position >= ? and position < ? order by position")
        .params(study, from, to)
        .query((row, n) -> digest(row.getBytes(1)))
        .list();
  }

  /** A whole list, or its draft. Outside a transaction, the driver would fetch all rows at once. */
  public void forEach(LocalStudy study, Consumer<Row> taker) {
    Digest terms = study.termsDigest();
    paged.query(
        "select position, version, digest, contributor, part, tag from list_entry where study_id = ? order by position",
        (RowCallbackHandler)
            row ->
                taker.accept(
                    new Row(
                        row.getInt(1),
                        new StoredShare(
                            terms,
                            row.getInt(2),
                            digest(row.getBytes(3)),
                            row.getString(4),
                            row.getString(5)),
                        row.getBytes(6))),
        study.id());
  }

  private static Digest digest(byte[] stored) {
    if (stored.length != Digest.BYTES) {
      throw Damage.to("The frozen list");
    }
    return Digest.of(stored);
  }

  /** The digests at the positions {@code from} to before {@code to}. */
  List<Digest> between(LocalStudy study, int from, int to) {
    return lists.get(new Key(study.id(), study.frozen())).entries(from, to);
  }

  /** The positions that failed the range check, ascending. */
  public List<Integer> excluded(LocalStudy study) {
    List<Integer> positions =
        jdbc.sql(
                "select position from list_entry where study_id = ? and excluded order by position")
            .param(study.id())
            .query((row, n) -> row.getInt(1))
            .list();
    if (!Exclusions.of(positions).equals(study.exclusions())) {
      throw Damage.to("The list of exclusions");
    }
    return positions;
  }
}
