package dev.hushmax.cli.file;

import dev.hushmax.api.Attribute;
import dev.hushmax.api.Groups;
import dev.hushmax.api.Item;
import dev.hushmax.api.check.Fields;
import dev.hushmax.client.file.Tally;
import dev.hushmax.protocol.CellLayout;
import dev.hushmax.reader.report.CapWords;
import dev.hushmax.reader.report.SkipWords;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Shows what was counted in a file, to a person or to a script. */
public final class TallyReport {
  private static final int TOP_ITEMS = 10;
  private static final int CODES_SHOWN = 8;

  private TallyReport() {}

  /** Prints the columns, the rows left out, the top counts and the warnings. */
  public static void print(Tally tally, PrintWriter out) {
    line(out, "Read as", tally.format());
    line(out, "Columns", columns(tally.columns()));
    line(out, "Rows", number(tally.rows()));
    if (tally.persons().isPresent()) {
      line(
          out,
          "Persons",
          number(tally.persons().getAsLong())
              + ", of whom "
              + number(tally.personsCounted().orElse(0))
              + " are counted");
    }
    printGroups(tally, out);
    List<String> cap = CapWords.of(tally);
    for (int at = 0; at < cap.size(); at++) {
      line(out, at == 0 ? "Cap" : "", cap.get(at));
    }
    String heading = "Left out";
    for (Map.Entry<Tally.Skip, Long> skip : tally.skipped().entrySet()) {
      String rows = number(skip.getValue()) + (skip.getValue() == 1 ? " row: " : " rows: ");
      line(out, heading, rows + SkipWords.of(skip.getKey()).words());
      heading = "";
    }
    if (tally.skipped().isEmpty()) {
      line(out, heading, "nothing");
    }
    if (!tally.unknownCodes().isEmpty()) {
      List<String> codes = new ArrayList<>();
      tally.unknownCodes().forEach((code, n) -> codes.add(code + " (" + number(n) + ")"));
      line(
          out,
          "Not listed",
          String.join(", ", first(codes)) + (codes.size() > CODES_SHOWN ? ", ..." : ""));
    }
    printTop(tally, out);
    tally.warnings().forEach(warning -> out.println(Fields.printable("Warning: " + warning)));
    out.flush();
  }

  /** The same facts, whole, for a script. */
  public static TallyJson json(Tally tally) {
    boolean grouped = !tally.groups().equals(Groups.NONE);
    Map<String, Long> skipped = new LinkedHashMap<>();
    tally.skipped().forEach((reason, rows) -> skipped.put(SkipWords.of(reason).key(), rows));
    return new TallyJson(
        tally.rows(),
        orNull(tally.persons()),
        orNull(tally.personsCounted()),
        byCode(tally, tally.counts(), 0),
        skipped,
        tally.format(),
        tally.columns(),
        tally.unknownCodes(),
        tally.prefixes(),
        tally.warnings(),
        grouped ? groups(tally) : null,
        grouped ? tally.properties() : null,
        grouped ? Long.valueOf(tally.personsOutsideCohort()) : null,
        tally.capLosses().isEmpty() ? null : tally.capLosses());
  }

  private static List<TallyJson.Group> groups(Tally tally) {
    int[] cells = tally.cells();
    CellLayout layout = tally.groups().cells(tally.items().size());
    return IntStream.range(0, layout.groups())
        .mapToObj(
            group ->
                new TallyJson.Group(
                    tally.groups().valuesOf(group),
                    orNull(tally.persons(group)),
                    byCode(tally, cells, layout.cell(group, 0))))
        .toList();
  }

  private static Map<String, Integer> byCode(Tally tally, int[] cells, int first) {
    Map<String, Integer> byCode = new LinkedHashMap<>();
    for (int item = 0; item < tally.items().size(); item++) {
      if (cells[first + item] > 0) {
        byCode.put(tally.items().item(item).code(), cells[first + item]);
      }
    }
    return byCode;
  }

  /** The persons in each value and each slice. */
  private static void printGroups(Tally tally, PrintWriter out) {
    Groups groups = tally.groups();
    if (groups.hasCohort() && tally.persons().isPresent()) {
      line(out, "Cohort", "leaves out " + number(tally.personsOutsideCohort()) + " of the persons");
    }
    for (Tally.Property property : tally.properties()) {
      List<String> values = new ArrayList<>();
      property.persons().forEach((value, persons) -> values.add(value + " " + number(persons)));
      if (groups.attributes().stream().noneMatch(one -> one.name().equals(property.name()))) {
        List<String> outside =
            property.spellings().keySet().stream()
                .filter(cell -> Attribute.OTHER.equals(property.spellings().get(cell)))
                .map(Fields::quote)
                .toList();
        if (!outside.isEmpty()) {
          values.add(
              "outside the cohort: "
                  + String.join(", ", first(outside))
                  + (outside.size() > CODES_SHOWN ? ", ..." : ""));
        }
      }
      if (property.column() != null) {
        line(
            out,
            "By " + property.name(),
            (values.isEmpty() ? "" : String.join(", ", values) + "; ")
                + "from the column "
                + property.column());
      } else if (!values.isEmpty()) {
        line(out, "By " + property.name(), String.join(", ", values) + "; from the codes");
      }
    }
    if (groups.periods() != null && tally.persons(0).isPresent()) {
      List<String> slices = new ArrayList<>();
      for (String slice : groups.slices()) {
        int first = slices.size() * groups.perSlice();
        slices.add(
            slice
                + ": "
                + number(
                    IntStream.range(first, first + groups.perSlice())
                        .mapToLong(group -> tally.persons(group).orElse(0))
                        .sum()));
      }
      line(out, "By period", String.join(", ", slices));
    }
  }

  private static void printTop(Tally tally, PrintWriter out) {
    int[] counts = tally.counts();
    List<Integer> top = new ArrayList<>();
    int counted = 0;
    for (int index = 0; index < counts.length; index++) {
      if (counts[index] == 0) {
        continue;
      }
      counted++;
      if (top.size() < TOP_ITEMS || counts[index] > counts[top.get(TOP_ITEMS - 1)]) {
        top.add(index);
        top.sort(Comparator.comparingInt(item -> -counts[item]));
        top.subList(Math.min(top.size(), TOP_ITEMS), top.size()).clear();
      }
    }
    line(out, "Items", number(counted) + " of " + number(counts.length) + " have a count");
    if (top.isEmpty()) {
      return;
    }
    out.println("Top counts, which stay on this machine:");
    int countWidth = number(counts[top.get(0)]).length();
    int codeWidth =
        top.stream().mapToInt(i -> tally.items().item(i).code().length()).max().orElse(1);
    String layout = "  %" + countWidth + "s  %-" + codeWidth + "s  %s";
    for (int index : top) {
      Item item = tally.items().item(index);
      out.println(
          Fields.printable(layout.formatted(number(counts[index]), item.code(), item.label()))
              .stripTrailing());
      List<String> taken = tally.prefixes().get(item.code());
      if (taken != null) {
        String more =
            taken.size() > CODES_SHOWN ? " and " + (taken.size() - CODES_SHOWN) + " more" : "";
        out.println(
            Fields.printable(
                layout.formatted("", "", "took " + String.join(", ", first(taken)) + more)));
      }
    }
    if (!tally.prefixes().isEmpty()) {
      out.println("inspect --json lists every code that each prefix or set took.");
    }
  }

  private static String columns(Tally.Columns columns) {
    String text = "code: " + String.join(", ", columns.codes());
    if (columns.count() != null) {
      text += "; count: " + columns.count();
    } else {
      text += "; person: " + (columns.person() == null ? "one per row" : columns.person());
    }
    return columns.date() == null ? text : text + "; date: " + columns.date();
  }

  private static List<String> first(List<String> codes) {
    return codes.subList(0, Math.min(codes.size(), CODES_SHOWN));
  }

  private static void line(PrintWriter out, String heading, String text) {
    out.println(Fields.printable("%-11s %s".formatted(heading, text)));
  }

  private static String number(long value) {
    return String.format(Locale.ROOT, "%,d", value);
  }

  private static @Nullable Long orNull(OptionalLong value) {
    return value.isPresent() ? value.getAsLong() : null;
  }
}
