package dev.hushmax.coordinator.internal.job;

import dev.hushmax.api.Limits;
import dev.hushmax.api.TableView;
import dev.hushmax.api.ViewRequest;
import dev.hushmax.api.question.ResolvedView;
import dev.hushmax.coordinator.internal.study.Charter;
import dev.hushmax.coordinator.internal.study.Items;
import dev.hushmax.coordinator.internal.study.StudyService;
import dev.hushmax.kit.web.Paging;
import dev.hushmax.wording.ViewWords;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.LongFunction;
import org.springframework.stereotype.Service;

/** Answers questions from finished tables, a page at a time. It does not check who is asking. */
@Service
class TableViews {
  private final JobService jobs;
  private final FinishedTables tables;
  private final StudyService studies;
  private final Items items;

  TableViews(JobService jobs, FinishedTables tables, StudyService studies, Items items) {
    this.jobs = jobs;
    this.tables = tables;
    this.studies = studies;
    this.items = items;
  }

  /** Refuses at once what does not fit the table, and then gives any page. */
  Function<Paging, TableView> open(UUID job, ViewRequest request) {
    Charter study = studies.charter(jobs.studyOf(job));
    ResolvedView view =
        new ResolvedView(tables.of(job), request, items.choice(study, request.asJob()));
    return paging ->
        ViewWords.page(
            view,
            paging.page(
                view.rows(paging.offset(), paging.limit(), indexes -> items.at(study, indexes)),
                view.size()));
  }

  /** The largest page at any offset. */
  LongFunction<TableView> pages(UUID job, ViewRequest request) {
    Function<Paging, TableView> view = open(job, request);
    return offset -> view.apply(new Paging(offset, Limits.MAX_PAGE));
  }
}
