package dev.hushmax.coordinator.internal.closing;

import dev.hushmax.coordinator.internal.study.Charter;
import dev.hushmax.coordinator.internal.submission.SubmissionService;
import dev.hushmax.messages.FrozenList;
import dev.hushmax.messages.ListPage;
import dev.hushmax.protocol.Digest;
import java.util.List;
import java.util.UUID;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** The one list that a study closes on: each part's latest accepted version, in order. */
@Component
class SubmissionList {
  record Entry(long submission, Digest digest) {}

  private final JdbcClient jdbc;
  private final SubmissionService submissions;

  SubmissionList(JdbcClient jdbc, SubmissionService submissions) {
    this.jdbc = jdbc;
    this.submissions = submissions;
  }

  /** Gives each entry its place, and says how many there are. */
  int make(UUID study) {
    return submissions.list(study);
  }

  FrozenList name(UUID study, int size) {
    Digest.Builder hash = FrozenList.hasher();
    for (int offset = 0; offset < size; offset += ListPage.MAX_ENTRIES) {
      page(study, offset).forEach(entry -> hash.add(entry.digest()));
    }
    return new FrozenList(hash.build(), size);
  }

  List<Entry> page(UUID study, int offset) {
    return jdbc.sql(
            "select id, digest from submission where study_id = ? and position >= ? and position < ? order by position")
        .params(study, offset, offset + ListPage.MAX_ENTRIES)
        .query((row, n) -> new Entry(row.getLong(1), Digest.of(row.getBytes(2))))
        .list();
  }

  void exclude(Charter study, List<Integer> positions) {
    submissions.exclude(study, positions);
  }

  /** How many contributors are on the list and not excluded. */
  int contributors(UUID study) {
    return jdbc.sql(
            "select count(distinct contributor) from submission where study_id = ? and position is not null and status = 'ACCEPTED'")
        .param(study)
        .query(Integer.class)
        .single();
  }
}
