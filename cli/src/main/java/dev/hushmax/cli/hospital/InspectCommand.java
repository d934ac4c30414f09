package dev.hushmax.cli.hospital;

import dev.hushmax.api.InputException;
import dev.hushmax.api.ItemList;
import dev.hushmax.api.Role;
import dev.hushmax.api.Study;
import dev.hushmax.api.Terms;
import dev.hushmax.cli.Remote;
import dev.hushmax.cli.Terminal;
import dev.hushmax.cli.file.FileOptions;
import dev.hushmax.cli.file.ItemOptions;
import dev.hushmax.cli.file.TallyReport;
import dev.hushmax.cli.study.CountingOptions;
import dev.hushmax.client.StudyExport;
import dev.hushmax.client.VerifiedStudy;
import dev.hushmax.client.file.Source;
import dev.hushmax.client.file.Tally;
import java.nio.file.Path;
import java.time.Instant;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The {@code inspect} command. */
@Command(name = "inspect", description = "Show what would be counted in a file. Sends nothing.")
public final class InspectCommand implements Runnable {
  @Mixin private SourceOptions source;

  @Option(names = "--study", paramLabel = "ID", description = "Count by this study's terms.")
  private @Nullable UUID studyId;

  @Option(
      names = "--terms",
      paramLabel = "EXPORT",
      description = "Count by the terms in a file from study export.")
  private @Nullable Path export;

  @Mixin private ItemOptions items;
  @Mixin private CountingOptions counting;
  @Mixin private FileOptions options;
  @Mixin private Remote remote;
  @Mixin private Terminal terminal;

  private record Basis(ItemList items, Terms terms) {}

  @Override
  public void run() {
    Source rows = source.source(terminal, options.toReadOptions().encoding());
    Basis basis = basis();
    Tally tally = Counting.count(rows, basis.items(), basis.terms(), options, terminal);
    if (terminal.wantsJson()) {
      terminal.printJson(TallyReport.json(tally));
    } else {
      TallyReport.print(tally, terminal.out());
    }
  }

  private Basis basis() {
    if (Stream.of(items.given(), studyId != null, export != null).filter(given -> given).count()
        != 1) {
      throw new InputException("Give exactly one of --items, --item-count, --study and --terms.");
    }
    if (!items.given() && counting.given()) {
      throw new InputException(
          "What is counted is set by the study's terms. Leave out --match, --period, --max-count, --attribute and the like.");
    }
    UUID id = studyId;
    if (id != null) {
      return remote.call(
          hushmax -> {
            Study study = hushmax.studies().get(id);
            if (hushmax.me().role() == Role.CONTRIBUTOR) {
              TotalBudget.print(hushmax, id, terminal);
            }
            return new Basis(hushmax.studies().items(study), study.terms());
          });
    }
    if (export != null) {
      StudyExport read = StudyExport.read(export);
      // Nothing is sealed here, so it does not matter whether the keys have expired.
      VerifiedStudy study = VerifiedStudy.of(read, read.consortium().id(), Instant.EPOCH);
      return new Basis(study.items(), study.terms());
    }
    ItemList list = items.read();
    return new Basis(list, counting.forCounting(list).terms());
  }
}
