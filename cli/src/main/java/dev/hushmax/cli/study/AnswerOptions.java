package dev.hushmax.cli.study;

import dev.hushmax.api.InputException;
import dev.hushmax.api.Job;
import dev.hushmax.cli.Failure;
import dev.hushmax.cli.OutputFiles;
import dev.hushmax.cli.Terminal;
import dev.hushmax.cli.Text;
import dev.hushmax.client.Hushmax;
import dev.hushmax.wording.export.CsvExport;
import dev.hushmax.wording.export.Export;
import dev.hushmax.wording.export.XlsxExport;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The form in which a job's answer is given. A mixin. */
public final class AnswerOptions {
  @Option(names = "--csv", order = 900, description = "Print the answer as CSV, for a program.")
  private boolean csv;

  @Option(
      names = "--xlsx",
      order = 901,
      paramLabel = "FILE",
      description = "Write the answer as a workbook, in which codes stay text.")
  private @Nullable Path workbook;

  @Option(names = "--force", order = 902, description = "Replace that file if it exists.")
  private boolean force;

  boolean exports() {
    return csv || workbook != null;
  }

  /** Refuses, before anything is spent, what could not be written afterwards. */
  public void check(Terminal terminal, boolean dryRun) {
    if (dryRun && exports()) {
      throw new InputException("--dry-run gives no answer to export. Leave out --csv and --xlsx.");
    }
    if (csv && terminal.wantsJson()) {
      throw new InputException("Both --csv and --json are given. Give only one.");
    }
    if (workbook != null) {
      OutputFiles.requireWritable(workbook);
      if (!force) {
        OutputFiles.requireUnused(workbook);
      }
    }
  }

  /** Gives the answer of a job that was waited for, and fails if it has none. */
  public void finish(Hushmax hushmax, Job job, Terminal terminal) {
    if (job.status() != Job.Status.SUCCEEDED) {
      if (!csv) {
        terminal.result(job, text -> JobText.print(text, job));
      }
      throw new Failure("The job ended " + JobText.status(job));
    }
    give(hushmax, job, terminal, text -> JobText.print(text, job));
  }

  void give(Hushmax hushmax, Job job, Terminal terminal, Consumer<Text> inWords) {
    give(
        terminal,
        () ->
            Export.ofAnswer(
                hushmax.studies().get(job.studyId()),
                job,
                view -> offset -> hushmax.jobs().view(job.id(), view, offset)),
        () -> terminal.result(job, inWords));
  }

  /** Exports as the flags say, and shows the result unless standard output is the CSV's. */
  void give(Terminal terminal, Supplier<Export<?>> content, Runnable show) {
    if (!exports()) {
      show.run();
      return;
    }
    Export<?> export = content.get();
    if (workbook != null) {
      OutputFiles.write(workbook, out -> XlsxExport.write(export, out));
      terminal.note("Wrote " + workbook + ".");
    }
    if (!csv) {
      show.run();
      return;
    }
    try {
      CsvExport.write(export, terminal.out());
    } catch (IOException e) {
      throw new Failure("Cannot write to standard output.", e);
    }
  }
}
