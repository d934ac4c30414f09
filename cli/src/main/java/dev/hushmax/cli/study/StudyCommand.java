package dev.hushmax.cli.study;

import dev.hushmax.api.Account;
import dev.hushmax.api.Page;
import dev.hushmax.api.Role;
import dev.hushmax.api.Study;
import dev.hushmax.api.json.Json;
import dev.hushmax.cli.Confirmation;
import dev.hushmax.cli.Failure;
import dev.hushmax.cli.OutputFiles;
import dev.hushmax.cli.Remote;
import dev.hushmax.cli.Terminal;
import dev.hushmax.cli.Text;
import dev.hushmax.client.Hushmax;
import dev.hushmax.client.Precondition;
import dev.hushmax.client.StudyExport;
import dev.hushmax.client.file.CountingRules;
import dev.hushmax.client.file.HospitalFile;
import dev.hushmax.protocol.Digest;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tools.jackson.databind.node.ObjectNode;

/** The {@code study} commands. */
@Command(
    name = "study",
    description = "Create, show, close and erase studies.",
    subcommands = StudyCreateCommand.class)
public final class StudyCommand {
  private static final String ID = "The study's id.";
  private static final String OUT = "The file to write. Default: standard output.";

  record Template(String csv) {}

  record Written(String file) {}

  @Command(name = "list", description = "List the studies that you may see.")
  void list(@Mixin Remote remote, @Mixin Terminal terminal) {
    List<Study> studies = remote.call(hushmax -> hushmax.studies().list());
    if (terminal.wantsJson()) {
      List<ObjectNode> shown = studies.stream().map(study -> jsonOf(study, terminal)).toList();
      terminal.printJson(new Page<>(shown, shown.size(), null));
      return;
    }
    terminal.table(
        studies,
        List.of("Id", "Status", "Submissions", "Epsilon left", "Name"),
        study ->
            List.of(
                study.id(),
                study.status(),
                study.submissions(),
                study.epsilonRemaining().toPlainString(),
                study.name()));
  }

  /** The API's study, less a consortium id that the user has yet to confirm. */
  private static ObjectNode jsonOf(Study study, Terminal terminal) {
    ObjectNode fields = Json.STRICT.valueToTree(study);
    return terminal.confirmed().has(study.consortiumId()) ? fields : fields.without("consortiumId");
  }

  @Command(name = "show", description = "Show a study's terms, status and budget.")
  void show(
      @Parameters(paramLabel = "ID", description = ID) UUID id,
      @Mixin Remote remote,
      @Mixin Terminal terminal) {
    remote.run(
        hushmax -> {
          Study study = hushmax.studies().get(id);
          boolean confirmed = terminal.confirmed().has(study.consortiumId());
          terminal.result(
              jsonOf(study, terminal),
              text -> StudyText.print(text, study, hushmax.studies().items(study), confirmed));
        });
  }

  @Command(name = "submissions", description = "List the receipts that you may see.")
  void submissions(
      @Parameters(paramLabel = "ID", description = ID) UUID id,
      @Mixin Remote remote,
      @Mixin Terminal terminal) {
    terminal.table(
        remote.call(hushmax -> hushmax.submissions().list(id)),
        List.of("Contributor", "Part", "Received", "Status", "Reason"),
        receipt ->
            List.of(
                receipt.contributor(),
                receipt.part(),
                Text.time(receipt.receivedAt()),
                receipt.status(),
                Objects.toString(receipt.reason(), "")));
  }

  @Command(name = "analysts", description = "Set who may close a study and spend its budget.")
  void analysts(
      @Parameters(index = "0", paramLabel = "ID", description = ID) UUID id,
      @Parameters(index = "1..*", arity = "1..*", paramLabel = "NAME", description = "Accounts.")
          List<String> names,
      @Option(
              names = "--if-analysts",
              split = ",",
              paramLabel = "NAME",
              description =
                  "Only if these are its analysts, so that no colleague's change is undone.")
          @Nullable List<String> seen,
      @Mixin Remote remote,
      @Mixin Terminal terminal) {
    Study study =
        remote.call(
            hushmax ->
                hushmax.studies().setAnalysts(id, names, given(seen, Precondition::analysts)));
    terminal.result(study, text -> text.field("Analysts", String.join(", ", study.analysts())));
  }

  @Command(name = "close", description = "End submissions, and wait until jobs can run.")
  void close(
      @Parameters(paramLabel = "ID", description = ID) UUID id,
      @Option(
              names = "--if-submissions",
              paramLabel = "N",
              description = "Only if it has at least so many submissions.")
          @Nullable Integer least,
      @Mixin Remote remote,
      @Mixin Terminal terminal) {
    Study study =
        remote.call(
            hushmax ->
                closeAndWait(hushmax, id, terminal, given(least, Precondition::submissions)));
    terminal.result(study, text -> StudyText.state(text, study));
    requireClosed(study);
  }

  private static <T> Precondition[] given(@Nullable T value, Function<T, Precondition> make) {
    return Stream.ofNullable(value).map(make).toArray(Precondition[]::new);
  }

  /** Closes a study, with progress on standard error. */
  public static Study closeAndWait(
      Hushmax hushmax, UUID id, Terminal terminal, Precondition... seen) {
    hushmax.studies().close(id, seen);
    return hushmax
        .studies()
        .await(
            id,
            study -> {
              if (study.status() == Study.Status.CLOSING) {
                terminal.progress("The study is " + StudyText.status(study));
              }
            });
  }

  public static void requireClosed(Study study) {
    if (study.status() != Study.Status.CLOSED) {
      throw new Failure("The study did not close. It is " + StudyText.status(study));
    }
  }

  @Command(name = "erase", description = "Erase a study's shares for good. Its results stay.")
  void erase(
      @Parameters(paramLabel = "ID", description = ID) UUID id,
      @Option(names = "--yes", description = "Do not ask. Only a terminal is asked.") boolean yes,
      @Mixin Remote remote,
      @Mixin Terminal terminal) {
    if (!yes && System.console() != null && !terminal.confirm("Erase study " + id + " for good?")) {
      throw new Failure("Nothing was erased.");
    }
    Study study = remote.call(hushmax -> hushmax.studies().erase(id));
    terminal.result(study, text -> StudyText.state(text, study));
    if (study.status() != Study.Status.ERASED) {
      throw new Failure(
          "Not every compute server has confirmed yet. The erasure goes on by itself; run this again to check.");
    }
  }

  @Command(name = "export", description = "Write the terms, items and keys that seal needs.")
  void export(
      @Parameters(paramLabel = "ID", description = ID) UUID id,
      @Option(names = "--out", paramLabel = "FILE", description = OUT) @Nullable Path out,
      @Mixin Confirmation confirmation,
      @Mixin Remote remote,
      @Mixin Terminal terminal) {
    Digest consortium = confirmation.require(remote.profile().consortium(), true, terminal);
    StudyExport export = remote.call(consortium, hushmax -> exportOf(hushmax, id));
    if (out == null) {
      terminal.printJson(export);
      return;
    }
    OutputFiles.requireWritable(out);
    export.write(out);
    terminal.result(export, text -> text.line("Wrote " + out + "."));
  }

  /**
   * Names the exporter only if they could send an envelope themselves, and by their pinned name.
   */
  private static StudyExport exportOf(Hushmax hushmax, UUID id) {
    Account me = hushmax.me();
    StudyExport export = hushmax.studies().verify(id).export();
    return new StudyExport(
        export.version(),
        export.consortium(),
        export.study(),
        export.items(),
        export.keys(),
        me.role() == Role.CONTRIBUTOR ? export.account() : null);
  }

  @Command(name = "template", description = "Write an empty counts file to fill in.")
  void template(
      @Parameters(paramLabel = "ID", description = ID) UUID id,
      @Option(names = "--out", paramLabel = "FILE", description = OUT) @Nullable Path out,
      @Option(names = "--force", description = "Replace the file if it exists.") boolean force,
      @Mixin Remote remote,
      @Mixin Terminal terminal)
      throws IOException {
    if (out != null && !force) {
      OutputFiles.requireUnused(out);
    }
    CountingRules rules =
        remote.call(
            hushmax -> {
              Study study = hushmax.studies().get(id);
              return CountingRules.of(study.terms(), hushmax.studies().items(study));
            });
    if (out != null) {
      OutputFiles.write(
          out,
          stream -> {
            PrintWriter writer = new PrintWriter(stream, false, StandardCharsets.UTF_8);
            HospitalFile.writeTemplate(rules, writer);
            if (writer.checkError()) {
              throw new IOException("the disk may be full");
            }
          });
      terminal.result(new Written(out.toString()), text -> text.line("Wrote " + out + "."));
    } else if (terminal.wantsJson()) {
      StringBuilder csv = new StringBuilder();
      HospitalFile.writeTemplate(rules, csv);
      terminal.printJson(new Template(csv.toString()));
    } else {
      HospitalFile.writeTemplate(rules, terminal.out());
    }
  }
}
