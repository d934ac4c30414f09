package dev.hushmax.cli.study;

import static java.util.Objects.requireNonNull;

import dev.hushmax.api.Estimate;
import dev.hushmax.api.JobRequest;
import dev.hushmax.api.Measure;
import dev.hushmax.api.TableView;
import dev.hushmax.api.ViewRequest;
import dev.hushmax.cli.Text;
import dev.hushmax.wording.AnswerList;
import dev.hushmax.wording.ViewWords;
import java.util.List;
import java.util.stream.Stream;

/** A view of a table in plain words. A value is never shown without its interval. */
final class ViewText {
  private ViewText() {}

  /** Prints the lists that the first page reaches. */
  static void print(Text text, JobRequest table, TableView view) {
    text.field("Question", view.question());
    int from = 0;
    for (TableView.ViewGroup list : view.groups()) {
      int to = Math.min(from + list.rows(), view.items().size());
      if (to > from || list.rows() == 0) {
        print(text.line(""), table, view.parameters(), list, view.items().subList(from, to));
      }
      from = to;
    }
    if (view.next() != null) {
      text.line("")
          .line(
              "These are the first %s of %s. --csv, --xlsx and --json give them all."
                  .formatted(Text.number(from), Text.count(view.total(), "row")));
    }
    text.line("").paragraph(view.caution());
  }

  private static void print(
      Text text,
      JobRequest table,
      ViewRequest asked,
      TableView.ViewGroup list,
      List<TableView.ViewRow> rows) {
    if (list.group() != null) {
      text.line(AnswerList.name(list.group()));
    }
    if (list.persons() != null) {
      Estimate others = list.minusPersons();
      text.line(
          (table.minus() == null ? "Persons: " : "Difference in persons: ")
              + ViewWords.estimate(Measure.COUNT, list.persons())
              + (others == null ? "" : ", against " + ViewWords.estimate(Measure.COUNT, others)));
    }
    if (!rows.isEmpty()) {
      Measure measure = requireNonNull(asked.measure());
      int skip = rows.get(0).rank() == null ? 1 : 0;
      String heading = ViewWords.heading(asked, table) + " (95% interval)";
      text.table(
          Stream.of("Rank", "Code", heading, "Label").skip(skip).toList(),
          rows.stream()
              .<List<?>>map(
                  row -> {
                    String value =
                        ViewWords.estimate(
                            measure, new Estimate(row.value(), row.low(), row.high()));
                    return Stream.of(String.valueOf(row.rank()), row.code(), value, row.label())
                        .skip(skip)
                        .toList();
                  })
              .toList());
    }
    if (list.ending() != null) {
      text.line(list.ending());
    }
  }
}
