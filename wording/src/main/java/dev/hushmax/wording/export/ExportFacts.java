package dev.hushmax.wording.export;

import static java.util.Objects.requireNonNullElse;

import dev.hushmax.api.Job;
import dev.hushmax.api.JobRequest;
import dev.hushmax.api.Study;
import dev.hushmax.wording.Line;
import dev.hushmax.wording.Provenance;
import dev.hushmax.wording.export.Export.Cell;
import dev.hushmax.wording.export.Export.Column;
import dev.hushmax.wording.export.Export.Figure;
import dev.hushmax.wording.export.Export.Words;
import java.math.BigDecimal;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What the export of an answer and that of a view both say: what was asked, and of whom. */
record ExportFacts(Study study, Job job, JobRequest asked, String question, String caution) {
  /** Puts the lists' groups before an export's own columns, and these facts after them. */
  <R> List<Column<R>> around(List<Column<R>> own, Function<R, Map<String, String>> group) {
    Provenance source = new Provenance(study, asked);
    List<Column<R>> columns = new ArrayList<>(own);
    columns.add(constant("question", new Words(question)));
    columns.add(constant("study", new Words(study.name())));
    columns.add(constant("date", new Words(date())));
    columns.add(constant("study_id", new Words(job.studyId().toString())));
    columns.add(constant("job_id", new Words(job.id().toString())));
    columns.add(patterns("among", asked.among()));
    columns.add(patterns("except", asked.except()));
    columns.add(constant("study_period", new Words(source.period())));
    columns.add(constant("contributors", new Words(source.contributors())));
    columns.add(constant("terms_digest", new Words(study.termsDigest().hex())));
    columns.addAll(0, groupColumns(columns, group));
    return columns;
  }

  private static <R> Column<R> patterns(String name, @Nullable List<String> patterns) {
    return new Column<>(
        name, row -> patterns == null ? null : new Words(String.join(", ", patterns)), true);
  }

  /** An attribute that is called {@code code} or {@code study} must not hide that column. */
  private <R> List<Column<R>> groupColumns(
      List<Column<R>> others, Function<R, Map<String, String>> group) {
    Set<String> taken = new HashSet<>(others.stream().map(Column::name).toList());
    List<Column<R>> columns = new ArrayList<>();
    for (String name : requireNonNullElse(asked.by(), List.<String>of())) {
      String heading = name;
      while (!taken.add(heading)) {
        heading = "by_" + heading;
      }
      columns.add(new Column<>(heading, row -> new Words(group.apply(row).getOrDefault(name, ""))));
    }
    return columns;
  }

  /** A list's note: why it is short, if it is, and the caution. */
  Function<@Nullable String, Cell> notes() {
    Words plain = new Words(caution);
    return ending -> ending == null ? plain : new Words(ending + " " + caution);
  }

  List<Line> about(Line own) {
    List<Line> lines =
        new ArrayList<>(List.of(Line.of("Study", study.name()), Line.of("Question", question)));
    lines.addAll(new Provenance(study, asked).lines());
    lines.addAll(
        List.of(
            Line.of("Date", date()),
            Line.of("Epsilon", job.privacy().epsilon().toPlainString()),
            Line.of("Error", caution),
            own,
            Line.of("Study id", job.studyId().toString()),
            Line.of("Job id", job.id().toString())));
    return lines;
  }

  private String date() {
    return job.createdAt().truncatedTo(ChronoUnit.SECONDS).toString();
  }

  static <R> Column<R> constant(String name, @Nullable Cell cell) {
    return new Column<>(name, row -> cell);
  }

  static @Nullable Cell figure(@Nullable Number value) {
    if (value instanceof BigDecimal decimal) {
      return new Figure(decimal);
    }
    return value == null ? null : new Figure(BigDecimal.valueOf(value.longValue()));
  }
}
