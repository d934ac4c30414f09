package dev.hushmax.wording.export;

import static java.util.Objects.requireNonNullElse;

import dev.hushmax.api.InputException;
import dev.hushmax.api.Job;
import dev.hushmax.api.JobRequest;
import dev.hushmax.api.Study;
import dev.hushmax.api.question.Questions;
import dev.hushmax.wording.AnswerList;
import dev.hushmax.wording.AnswerWords;
import dev.hushmax.wording.Line;
import dev.hushmax.wording.Phrases;
import dev.hushmax.wording.Provenance;
import java.math.BigDecimal;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What an export says, whatever its format. Each row carries the study, the question and the error,
 * so that they survive sorting, filtering and pasting. A list with no item has one row that says
 * so.
 */
final class AnswerTable {
  /** One cell: text that must stay text, or a number. */
  sealed interface Cell {}

  record Words(String text) implements Cell {
    /** XML cannot hold these characters, and a terminal would obey some. */
    Words {
      text = UNFIT.matcher(text).replaceAll("?");
    }
  }

  record Figure(BigDecimal value) implements Cell {}

  record Row(AnswerList list, Job.@Nullable RankedItem item) {}

  /** {@code cell} gives null for a blank. */
  record Column(String name, Function<Row, @Nullable Cell> cell) {}

  private static final Pattern UNFIT =
      Pattern.compile("[\\p{Cc}\\p{Cs}\\x{FFFE}\\x{FFFF}&&[^\\t\\r\\n]]");

  private final Study study;
  private final Provenance source;
  private final Job job;
  private final JobRequest asked;
  private final List<AnswerList> lists;

  AnswerTable(Study study, Job job) {
    Job.Result result = job.result();
    if (result == null) {
      throw new InputException("The job is " + job.status() + ", and has no answer to export.");
    }
    this.study = study;
    this.job = job;
    this.asked = job.parameters();
    this.source = new Provenance(study, asked);
    this.lists = AnswerList.of(asked, result);
  }

  List<Row> rows() {
    List<Row> rows = new ArrayList<>();
    for (AnswerList list : lists) {
      if (list.items().isEmpty()) {
        rows.add(new Row(list, null));
      }
      list.items().forEach(item -> rows.add(new Row(list, item)));
    }
    return rows;
  }

  List<Column> columns() {
    List<Column> columns = new ArrayList<>();
    if (AnswerWords.ranks(asked)) {
      columns.add(ofItem("rank", item -> figure(item.rank())));
    }
    columns.add(ofItem("code", item -> new Words(item.code())));
    columns.add(ofItem("label", item -> new Words(item.label())));
    if (asked.counts() != null) {
      columns.add(ofItem("count", item -> figure(item.count())));
      if (lists.stream().anyMatch(list -> list.persons() != null)) {
        columns.add(new Column("persons", row -> figure(row.list().persons())));
      }
      columns.add(constant("count_error_bound", figure(job.accuracy().countErrorBound())));
    }
    columns.add(constant("epsilon", new Figure(job.privacy().epsilon())));
    columns.add(
        constant(
            "error_bound", AnswerWords.ranks(asked) ? figure(job.accuracy().errorBound()) : null));
    Words caution = new Words(AnswerWords.caution(job));
    columns.add(
        new Column(
            "note",
            row ->
                row.list().cutShort()
                    ? new Words(AnswerWords.cutShort(asked, row.list()) + " " + caution.text())
                    : caution));
    columns.add(constant("min_count", figure(Questions.floor(asked))));
    columns.add(new Column("cut_short", row -> new Words(Boolean.toString(row.list().cutShort()))));
    columns.add(constant("question", new Words(job.question())));
    columns.add(constant("study", new Words(study.name())));
    columns.add(constant("date", new Words(date())));
    columns.add(constant("study_id", new Words(job.studyId().toString())));
    columns.add(constant("job_id", new Words(job.id().toString())));
    columns.add(patterns("among", asked.among()));
    columns.add(patterns("except", asked.except()));
    columns.add(constant("study_period", new Words(source.period())));
    columns.add(constant("contributors", new Words(source.contributors())));
    columns.add(constant("terms_digest", new Words(study.termsDigest().hex())));
    columns.addAll(0, groupColumns(columns));
    return columns;
  }

  /** Only in the first row, since thousands of patterns in each would make a file of gigabytes. */
  private Column patterns(String name, @Nullable List<String> patterns) {
    Row first = rows().get(0);
    return new Column(
        name,
        row ->
            patterns != null && row.list() == first.list() && row.item() == first.item()
                ? new Words(String.join(", ", patterns))
                : null);
  }

  /** An attribute that is called {@code code} or {@code study} must not hide that column. */
  private List<Column> groupColumns(List<Column> others) {
    Set<String> taken = new HashSet<>(others.stream().map(Column::name).toList());
    List<Column> columns = new ArrayList<>();
    for (String name : requireNonNullElse(asked.by(), List.<String>of())) {
      String heading = name;
      while (!taken.add(heading)) {
        heading = "by_" + heading;
      }
      columns.add(new Column(heading, row -> new Words(row.list().group().getOrDefault(name, ""))));
    }
    return columns;
  }

  /** The same facts once, for a person. */
  List<Line> about() {
    List<Line> lines =
        new ArrayList<>(
            List.of(Line.of("Study", study.name()), Line.of("Question", job.question())));
    lines.addAll(source.lines());
    lines.addAll(
        List.of(
            Line.of("Date", date()),
            Line.of("Epsilon", job.privacy().epsilon().toPlainString()),
            Line.of("Error", AnswerWords.caution(job)),
            Line.of("Cut short", cutShort()),
            Line.of("Study id", job.studyId().toString()),
            Line.of("Job id", job.id().toString())));
    return lines;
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

  private String date() {
    return job.createdAt().truncatedTo(ChronoUnit.SECONDS).toString();
  }

  private static Column ofItem(String name, Function<Job.RankedItem, @Nullable Cell> cell) {
    return new Column(name, row -> row.item() == null ? null : cell.apply(row.item()));
  }

  private static Column constant(String name, @Nullable Cell cell) {
    return new Column(name, row -> cell);
  }

  private static @Nullable Cell figure(@Nullable Number value) {
    return value == null ? null : new Figure(BigDecimal.valueOf(value.longValue()));
  }
}
