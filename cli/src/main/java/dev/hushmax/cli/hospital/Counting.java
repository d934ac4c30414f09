package dev.hushmax.cli.hospital;

import dev.hushmax.api.ItemList;
import dev.hushmax.api.Terms;
import dev.hushmax.cli.Terminal;
import dev.hushmax.cli.Text;
import dev.hushmax.cli.file.FileOptions;
import dev.hushmax.client.file.CountingRules;
import dev.hushmax.client.file.HospitalFile;
import dev.hushmax.client.file.Source;
import dev.hushmax.client.file.Tally;

/** Counts a hospital's rows by a study's terms. */
public final class Counting {
  private Counting() {}

  /**
   * Shows progress on standard error if they are many. Before the counts leave this machine, the
   * hospital must agree to {@link Tally#vouchedFor}.
   */
  public static Tally count(
      Source source, ItemList items, Terms terms, FileOptions options, Terminal terminal) {
    return HospitalFile.count(
        source,
        CountingRules.of(terms, items),
        options.toPreviewOptions(),
        rows -> terminal.progress("Read " + Text.count(rows, "row") + " of " + source.name()));
  }
}
