package dev.hushmax.compute.internal.share;

import dev.hushmax.compute.internal.study.LocalStudy;
import dev.hushmax.kit.ProblemCodes;
import dev.hushmax.kit.web.Refusal;
import dev.hushmax.protocol.Digest;
import dev.hushmax.protocol.Protocol;
import dev.hushmax.sealing.ShareBytes;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** This server's share of a study's totals, one insert-only row to a block. */
@Component
public class StoredSums {
  private final JdbcClient jdbc;
  private final Vault vault;

  StoredSums(JdbcClient jdbc, Vault vault) {
    this.jdbc = jdbc;
    this.vault = vault;
  }

  public boolean has(LocalStudy study, int block) {
    return jdbc.sql("select exists (select from block_sum where study_id = ? and block = ?)")
        .params(study.id(), block)
        .query(Boolean.class)
        .single();
  }

  public boolean isComplete(LocalStudy study) {
    int stored =
        jdbc.sql("select count(*) from block_sum where study_id = ?")
            .param(study.id())
            .query(Integer.class)
            .single();
    return stored == Protocol.blocks(study.terms().cellCount());
  }

  /** Stores nothing for a study that has been erased meanwhile. */
  public void store(LocalStudy study, int block, int[] sum) {
    jdbc.sql(
            """
            insert into block_sum (study_id, block, sealed)
            select id, ?, ? from study where id = ? and state <> 'ERASED' for share
            on conflict do nothing
            """)
        .params(block, vault.seal(ShareBytes.toBytes(sum), place(study, block)), study.id())
        .update();
  }

  public int[] read(LocalStudy study, int block) {
    byte[] sealed =
        jdbc.sql("select sealed from block_sum where study_id = ? and block = ?")
            .params(study.id(), block)
            .query((row, n) -> row.getBytes(1))
            .optional()
            .orElseThrow(
                () ->
                    Refusal.conflict(
                        ProblemCodes.OUT_OF_ORDER, "Block " + block + " has no sum here."));
    return ShareBytes.fromBytes(vault.open(sealed, place(study, block)));
  }

  private static Digest place(LocalStudy study, int block) {
    return Digest.builder("hushmax stored sum v1")
        .add(study.termsDigest())
        .add(study.frozen().hash())
        .add(study.exclusions().hash())
        .add(block)
        .build();
  }
}
