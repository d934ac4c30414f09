package dev.hushmax.coordinator.internal.submission;

import dev.hushmax.coordinator.internal.study.Charter;
import dev.hushmax.kit.peer.Transport;
import dev.hushmax.kit.sql.Pipelines;
import dev.hushmax.sealing.Envelope;
import dev.hushmax.sealing.RemainderLayout;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** The stored bytes of envelopes: ciphertext that the coordinator cannot open. */
@Component
public class Envelopes {
  static final int FRONT = -1;

  private record Key(long submission, int block) {}

  private final JdbcClient jdbc;
  private final Pipelines pipelines;
  private final SubmissionService submissions;

  Envelopes(JdbcClient jdbc, Pipelines pipelines, SubmissionService submissions) {
    this.jdbc = jdbc;
    this.pipelines = pipelines;
    this.submissions = submissions;
  }

  /** The blocks after the first, of an upload that has just become its part's latest version. */
  void storeRest(Charter study, Upload upload) {
    pipelines.atCommit(
        pipeline -> {
          for (int block = 1; block < upload.remainder().blocks(); block++) {
            pipeline.add(
                """
                insert into envelope_block (study_id, submission_id, block, bytes)
                select study_id, id, ?, ? from submission
                where study_id = ? and contributor = ? and part = ? order by id desc limit 1
                """,
                block,
                upload.remainder().block(block),
                study.id(),
                upload.contributor(),
                upload.part());
            // One at a time, so that the envelope is never in memory whole.
            pipeline.send();
          }
        });
  }

  /**
   * The envelopes end to end, as one compute server is sent them. First blocks are read together;
   * later ones as they are sent.
   */
  Transport.Body batch(Charter study, List<Long> ids, int server) {
    RemainderLayout layout = RemainderLayout.of(study.terms());
    int blocks = layout.goesTo(server) ? layout.blocks() : 0;
    Map<Key, byte[]> first = new HashMap<>();
    jdbc.sql(
            """
            select piece.* from unnest(?) wanted (id) cross join lateral (
              select submission_id, block, bytes from envelope_block
              where study_id = ? and submission_id = wanted.id and block < ? limit 2) piece
            """)
        .params(ids.stream().mapToLong(Long::longValue).toArray(), study.id(), Math.min(blocks, 1))
        .query(
            row -> {
              first.put(new Key(row.getLong(1), row.getInt(2)), row.getBytes(3));
            });
    return new Transport.Body(
        Envelope.MEDIA_TYPE,
        -1,
        out -> {
          for (long submission : ids) {
            for (int block = FRONT; block < blocks; block++) {
              Key key = new Key(submission, block);
              byte[] bytes = block < 1 ? first.get(key) : read(study, key);
              if (bytes == null) {
                throw new IOException("the envelope was erased meanwhile");
              }
              out.write(bytes);
            }
          }
        });
  }

  private byte @Nullable [] read(Charter study, Key key) {
    return jdbc.sql(
            "select bytes from envelope_block where study_id = ? and submission_id = ? and block = ?")
        .params(study.id(), key.submission(), key.block())
        .query((row, n) -> row.getBytes(1))
        .optional()
        .orElse(null);
  }

  /** Deletes a study's envelopes. Receipts stay. */
  public void delete(UUID study) {
    jdbc.sql("delete from envelope_block where study_id = ?").param(study).update();
    submissions.abandonQueued(study);
  }
}
