package dev.hushmax.wording.export;

import static dev.hushmax.wording.export.ExportFacts.constant;
import static dev.hushmax.wording.export.ExportFacts.figure;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.hushmax.api.Estimate;
import dev.hushmax.api.InputException;
import dev.hushmax.api.Job;
import dev.hushmax.api.JobRequest;
import dev.hushmax.api.Measure;
import dev.hushmax.api.Study;
import dev.hushmax.api.TableView;
import dev.hushmax.api.ViewRequest;
import dev.hushmax.api.question.Questions;
import dev.hushmax.wording.AnswerList;
import dev.hushmax.wording.AnswerWords;
import dev.hushmax.wording.Line;
import dev.hushmax.wording.Phrases;
import dev.hushmax.wording.export.Export.Cell;
import dev.hushmax.wording.export.Export.Column;
import dev.hushmax.wording.export.Export.Words;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/** The rows and columns of a job's answer. */
final class AnswerTable {
  record Row(AnswerList list, Job.@Nullable RankedItem item) {}

  private final Job job;
  private final JobRequest asked;
  private final ExportFacts facts;
  private final List<AnswerList> lists;
  private final boolean whole;
  private final boolean rates;

  AnswerTable(Study study, Job job) {
    Job.Result result = job.result();
    if (result == null) {
      throw new InputException("The job is " + job.status() + ", and has no answer to export.");
    }
    this.job = job;
    asked = job.parameters();
    facts = new ExportFacts(study, job, asked, job.question(), AnswerWords.cautionOfAll(job));
    lists = AnswerList.of(asked, result);
    whole = result.countsOmitted() == null;
    rates = AnswerWords.hasRates(job);
  }

  Export<Row> export(Export.Viewer table) {
    return new Export<>(
        facts.around(columns(), row -> row.list().group()),
        whole ? rows() : allRows(table),
        facts.about(Line.of("Cut short", cutShort())));
  }

  private List<Row> rows() {
    List<Row> rows = new ArrayList<>();
    for (AnswerList list : lists) {
      if (list.items().isEmpty()) {
        rows.add(new Row(list, null));
      }
      list.items().forEach(item -> rows.add(new Row(list, item)));
    }
    return rows;
  }

  /** The counts of a large table, from the view that adds nothing up and leaves nothing out. */
  private Iterable<Row> allRows(Export.Viewer table) {
    Map<String, List<String>> within = new HashMap<>(requireNonNullElse(asked.within(), Map.of()));
    within.keySet().retainAll(requireNonNullElse(asked.by(), List.<String>of()));
    LongFunction<TableView> pages =
        table.apply(
            ViewRequest.builder()
                .measure(rates ? Measure.RATE : Measure.COUNT)
                .top(0)
                .by(asked.by())
                .within(within)
                .build());
    Map<Map<String, String>, AnswerList> named = new HashMap<>();
    lists.forEach(list -> named.put(list.group(), list));
    TableView first = pages.apply(0);
    return () ->
        new ViewTable.Reading<>(
            first,
            pages,
            row -> {
              TableView.ViewRow item = requireNonNull(row.item());
              Estimate rate = rates ? new Estimate(item.value(), item.low(), item.high()) : null;
              return new Row(
                  requireNonNull(named.get(row.group())),
                  new Job.RankedItem(
                      0,
                      item.index(),
                      item.code(),
                      item.label(),
                      item.group(),
                      item.count(),
                      rate));
            });
  }

  private List<Column<Row>> columns() {
    List<Column<Row>> columns = new ArrayList<>();
    if (AnswerWords.ranks(asked)) {
      columns.add(ofItem("rank", item -> figure(item.rank())));
    }
    columns.add(ofItem("code", item -> new Words(item.code())));
    columns.add(ofItem("label", item -> new Words(item.label())));
    if (asked.counts() != null) {
      columns.add(ofItem("count", item -> figure(item.count())));
      if (lists.stream().anyMatch(list -> list.persons() != null)) {
        columns.add(new Column<>("persons", row -> figure(row.list().persons())));
      }
      columns.add(constant("count_error_bound", figure(job.accuracy().countErrorBound())));
    }
    if (rates) {
      columns.add(ofItem("rate", item -> figure(requireNonNull(item.rate()).value())));
      columns.add(ofItem("rate_low", item -> figure(requireNonNull(item.rate()).low())));
      columns.add(ofItem("rate_high", item -> figure(requireNonNull(item.rate()).high())));
    }
    columns.add(constant("epsilon", figure(job.privacy().epsilon())));
    columns.add(
        constant(
            "error_bound", AnswerWords.ranks(asked) ? figure(job.accuracy().errorBound()) : null));
    Function<@Nullable String, Cell> notes = facts.notes();
    columns.add(
        new Column<>(
            "note",
            row ->
                notes.apply(row.list().cutShort() ? AnswerWords.cutShort(asked, row.list()) : null),
            !whole));
    columns.add(constant("min_count", figure(Questions.floor(asked))));
    columns.add(
        new Column<>("cut_short", row -> new Words(Boolean.toString(row.list().cutShort()))));
    return columns;
  }

  private String cutShort() {
    Integer least = Questions.floor(asked);
    if (least == null) {
      return "No. The job has no minimum count.";
    }
    long cut = lists.stream().filter(AnswerList::cutShort).count();
    String which =
        lists.size() == 1
            ? "the list"
            : Phrases.number(cut) + " of the " + Phrases.count(lists.size(), "list");
    return (cut == 0 ? "No" : "Yes")
        + ". The minimum of "
        + Phrases.number(least)
        + " ended "
        + (cut == 0 ? "no list" : which)
        + " early.";
  }

  private static Column<Row> ofItem(String name, Function<Job.RankedItem, @Nullable Cell> cell) {
    return new Column<>(name, row -> row.item() == null ? null : cell.apply(row.item()));
  }
}
