package dev.hushmax.coordinator.internal.job;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import dev.hushmax.api.Terms;
import dev.hushmax.api.question.FinishedTable;
import dev.hushmax.api.question.ResolvedJob;
import dev.hushmax.coordinator.internal.study.StoredStudy;
import dev.hushmax.coordinator.internal.study.StudyService;
import dev.hushmax.kit.web.Refusal;
import dev.hushmax.protocol.Answer;
import dev.hushmax.protocol.CountLayout;
import dev.hushmax.protocol.CountTable;
import dev.hushmax.protocol.QuestionParameters;
import dev.hushmax.wording.AnswerWords;
import java.time.Duration;
import java.util.UUID;
import org.springframework.stereotype.Service;

/** Reads whole tables. One never changes once it has succeeded, so those in use stay in memory. */
@Service
class FinishedTables {
  /** 24 MiB: the largest table, and room for others beside it. */
  private static final long KEPT_COUNTS = 3L * QuestionParameters.MAX_TABLE;

  private final JobService jobs;
  private final StudyService studies;
  private final TableBlocks blocks;
  private final LoadingCache<UUID, FinishedTable> kept =
      Caffeine.newBuilder()
          .maximumWeight(KEPT_COUNTS)
          .weigher((UUID id, FinishedTable table) -> weight(table))
          .expireAfterAccess(Duration.ofMinutes(30))
          .build(this::read);

  FinishedTables(JobService jobs, StudyService studies, TableBlocks blocks) {
    this.jobs = jobs;
    this.studies = studies;
    this.blocks = blocks;
  }

  /** Refuses a job that is no table, or has not succeeded. It does not check who is asking. */
  FinishedTable of(UUID job) {
    return kept.get(job);
  }

  /** A table's question and noise take room too, however few its counts. */
  private static int weight(FinishedTable table) {
    return CountLayout.BLOCK
        + table.counts().layout().size()
        + table.job().terms().itemCount() / 16;
  }

  private FinishedTable read(UUID id) {
    StoredJob job = jobs.find(id);
    if (AnswerWords.ranks(job.request())) {
      throw Refusal.conflict(
          "not-a-table",
          "The job is a ranking. Only a table, which has a top of 0, can be viewed.");
    }
    Answer answer = job.answer();
    if (answer == null) {
      throw Refusal.conflict("no-answer", "The job is " + job.status() + ", and has no answer.");
    }
    StoredStudy study = studies.find(job.studyId());
    Terms terms = study.charter().terms();
    ResolvedJob asked = job.resolved(terms);
    CountLayout layout = asked.counts();
    return asked.finished(
        studies.turnout(study).population(terms),
        layout.omitted() == 0
            ? CountTable.of(layout, answer)
            : new CountTable(layout, blocks.of(id)));
  }
}
