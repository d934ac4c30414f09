package dev.hushmax.wording.export;

import static dev.hushmax.wording.export.ExportFacts.constant;
import static dev.hushmax.wording.export.ExportFacts.figure;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.hushmax.api.Estimate;
import dev.hushmax.api.Job;
import dev.hushmax.api.JobRequest;
import dev.hushmax.api.Limits;
import dev.hushmax.api.Study;
import dev.hushmax.api.TableView;
import dev.hushmax.api.TableView.ViewGroup;
import dev.hushmax.api.TableView.ViewRow;
import dev.hushmax.api.ViewRequest;
import dev.hushmax.wording.AnswerWords;
import dev.hushmax.wording.Line;
import dev.hushmax.wording.ViewWords;
import dev.hushmax.wording.export.Export.Cell;
import dev.hushmax.wording.export.Export.Column;
import dev.hushmax.wording.export.Export.Words;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/** The rows and columns of a view. */
final class ViewTable {
  record Row(ViewGroup list, @Nullable ViewRow item) {
    Map<String, String> group() {
      return requireNonNullElse(list.group(), Map.of());
    }
  }

  private ViewTable() {}

  static Export<Row> export(Study study, Job job, LongFunction<TableView> pages) {
    TableView first = pages.apply(0);
    ViewRequest view = first.parameters();
    JobRequest asked =
        view.asJob().toBuilder()
            .among(view.among() == null ? job.parameters().among() : view.among())
            .except(view.except() == null ? job.parameters().except() : view.except())
            .build();
    ExportFacts facts = new ExportFacts(study, job, asked, first.question(), first.caution());
    String measure = ViewWords.heading(view, job.parameters());
    List<Column<Row>> columns = new ArrayList<>();
    if (AnswerWords.ranks(asked)) {
      columns.add(ofItem("rank", item -> figure(item.rank())));
    }
    columns.add(ofItem("code", item -> new Words(item.code())));
    columns.add(ofItem("label", item -> new Words(item.label())));
    columns.add(ofItem("value", item -> figure(item.value())));
    columns.add(ofItem("low", item -> figure(item.low())));
    columns.add(ofItem("high", item -> figure(item.high())));
    columns.add(constant("measure", new Words(measure)));
    columns.add(ofItem("count", item -> figure(item.count())));
    columns.add(ofList("persons", ViewGroup::persons));
    if (view.minus() != null) {
      columns.add(ofItem("minus_count", item -> figure(item.minusCount())));
      columns.add(ofList("minus_persons", ViewGroup::minusPersons));
    }
    columns.add(constant("epsilon", figure(job.privacy().epsilon())));
    Function<@Nullable String, Cell> notes = facts.notes();
    columns.add(
        new Column<>(
            "note", row -> notes.apply(row.list().ending()), first.total() > Limits.MAX_PAGE));
    return new Export<>(
        facts.around(columns, Row::group),
        () -> new Reading<>(first, pages, row -> row),
        facts.about(Line.of("Measure", measure)));
  }

  private static Column<Row> ofItem(String name, Function<ViewRow, @Nullable Cell> cell) {
    return new Column<>(name, row -> row.item() == null ? null : cell.apply(row.item()));
  }

  private static Column<Row> ofList(String name, Function<ViewGroup, @Nullable Estimate> persons) {
    return new Column<>(
        name,
        row -> {
          Estimate estimate = persons.apply(row.list());
          return estimate == null ? null : figure(estimate.value());
        });
  }

  /** Goes through a view's lists, and holds one page at a time. */
  static final class Reading<R> implements Iterator<R> {
    private final List<ViewGroup> lists;
    private final LongFunction<TableView> pages;
    private final Function<Row, R> as;
    private TableView page;
    private int list;
    private int inList;
    private int inPage;

    Reading(TableView first, LongFunction<TableView> pages, Function<Row, R> as) {
      this.lists = first.groups();
      this.page = first;
      this.pages = pages;
      this.as = as;
    }

    @Override
    public boolean hasNext() {
      return list < lists.size();
    }

    @Override
    public R next() {
      ViewGroup current = lists.get(list);
      if (++inList >= current.rows()) {
        list++;
        inList = 0;
      }
      if (current.rows() == 0) {
        return as.apply(new Row(current, null));
      }
      if (inPage == page.items().size()) {
        page = pages.apply(requireNonNull(page.next()));
        inPage = 0;
      }
      return as.apply(new Row(current, page.items().get(inPage++)));
    }
  }
}
