package dev.hushmax.cli.study;

import dev.hushmax.api.AuditEntry;
import dev.hushmax.api.check.Fields;
import dev.hushmax.cli.Terminal;
import dev.hushmax.cli.Text;
import java.util.List;
import picocli.CommandLine.Option;

/** Which part of an audit log to read. A mixin. */
public final class AuditOptions {
  @Option(names = "--offset", paramLabel = "N", description = "Entries to skip. Default: 0.")
  private int offset;

  @Option(names = "--limit", paramLabel = "N", description = "Entries to show. Default: 1000.")
  private int limit = 1000;

  public int offset() {
    return Fields.within("--offset", offset, 0, Integer.MAX_VALUE);
  }

  public int limit() {
    return Fields.within("--limit", limit, 1, Integer.MAX_VALUE);
  }

  public void print(List<AuditEntry> entries, Terminal terminal) {
    terminal.table(
        entries,
        List.of("At", "Actor", "Action", "Detail"),
        entry -> List.of(Text.time(entry.at()), entry.actor(), entry.action(), entry.detail()));
    if (entries.size() == limit) {
      terminal.note("There may be more. Go on with --offset " + ((long) offset + limit) + ".");
    }
  }
}
