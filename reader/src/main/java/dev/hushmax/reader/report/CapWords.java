package dev.hushmax.reader.report;

import dev.hushmax.client.file.Tally;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** What a cap costs a hospital, as the command line and the page say it. */
public final class CapWords {
  private CapWords() {}

  /** What the study's cap loses, and then what others would. None without a cap, or for counts. */
  public static List<String> of(Tally tally) {
    int cap = tally.groups().cap();
    String others =
        tally.capLosses().stream()
            .filter(loss -> loss.cap() != cap)
            .map(loss -> share(loss) + " at " + loss.cap())
            .collect(Collectors.joining(", "));
    return tally.capLosses().stream()
        .filter(loss -> loss.cap() == cap)
        .findFirst()
        .map(
            loss -> {
              String own =
                  String.format(
                      Locale.ROOT,
                      "At most %d for each person loses %s of the counts (%,d of %,d), from %,d of the persons.",
                      cap,
                      share(loss),
                      loss.lost(),
                      loss.total(),
                      loss.persons());
              return others.isEmpty()
                  ? List.of(own)
                  : List.of(own, "Other caps would lose " + others + ".");
            })
        .orElse(List.of());
  }

  /** Rounded up, so that only no loss is 0. */
  private static String share(Tally.CapLoss loss) {
    long tenths = loss.lost() == 0 ? 0 : (loss.lost() * 1000 - 1) / loss.total() + 1;
    return tenths / 10 + "." + tenths % 10 + "%";
  }
}
