package dev.hushmax.reader.internal.cells.person;

import dev.hushmax.api.check.Fields;
import dev.hushmax.client.file.ReadOptions;
import dev.hushmax.client.file.UnsettledException;
import dev.hushmax.tables.Cells;
import dev.hushmax.tables.Row;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Says whose a row is, and notices two identifiers that may be one person's. */
public final class Persons {
  /** The person of a row that names none. */
  public static final long NOBODY = 0;

  private static final Pattern WITHHELD =
      Pattern.compile(
          "(?i)[\\[<(]?(redacted|anonym(ous|ised|ized)?|masked|withheld|undefined)[]>)]?|\\*+");

  private static final Set<String> DITTO =
      Set.of(
          "\"",
          "\"\"",
          "''",
          "-\"-",
          "\u3003",
          "\u201c",
          "\u201d",
          "\u201e",
          "\u2033",
          "ditto",
          "dito",
          "do.",
          "idem",
          "as above",
          "same as above");

  private final PersonTable table;
  private final ReadOptions.@Nullable PersonIds rule;

  // Other spellings of the identifiers met, where they differ from the identifier itself.
  private final Fingerprints joined = new Fingerprints();
  private final Fingerprints folded = new Fingerprints();
  private final Fingerprints unpadded = new Fingerprints();

  private String lastCell = "";
  private long lastPerson = NOBODY;
  private long anonymous;
  private long firstLookalikeRow;
  private long firstRespelledRow;

  public Persons(PersonTable table, ReadOptions options) {
    this.table = table;
    rule = options.personIds();
  }

  /** A person who has no other row. */
  public long another() {
    long person = Fingerprints.of(Long.toString(++anonymous));
    table.meet(person, false);
    return person;
  }

  /** The person in a cell, or {@link #NOBODY}. */
  public long in(Row row, int column) {
    String cell = row.cell(column);
    if (!cell.equals(lastCell)) {
      lastPerson = isNobody(cell) ? NOBODY : meet(row, column);
      lastCell = cell;
    }
    return lastPerson;
  }

  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (firstLookalikeRow > 0) {
      warnings.add(
          "The person in row %d differs from an earlier one only in punctuation, and counts as another. If they are one, give --person-ids loose: a person who counts twice is less well protected."
              .formatted(firstLookalikeRow));
    }
    if (firstRespelledRow > 0) {
      warnings.add(
          "The person in row %d is an earlier one in another spelling, and was counted once, since a person who counts twice is less well protected. If they are two, give --person-ids exact."
              .formatted(firstRespelledRow));
    }
    return warnings;
  }

  /** Whether the cell points to the one above it. */
  public static boolean isDitto(String cell) {
    return !Cells.hasDigit(cell) && DITTO.contains(cell.toLowerCase(Locale.ROOT));
  }

  private static boolean isNobody(String cell) {
    return Cells.isMissing(cell)
        || isDitto(cell)
        || (!Cells.hasDigit(cell) && WITHHELD.matcher(cell).matches());
  }

  private long meet(Row row, int column) {
    String cell = row.cell(column);
    if (Cells.isRounded(cell, row.isNumeric(column))) {
      throw row.refuse(
          "has a person whose identifier a spreadsheet has rounded, so that persons cannot be told"
              + " apart. Export it again with that column as text.");
    }
    if (Cells.isError(cell) || Cells.isFormula(cell)) {
      throw row.refuse(
          "has %s as its person, which is a spreadsheet's error or a formula with no saved value. Mend it in the spreadsheet and save it again, or check --person-column."
              .formatted(Fields.quote(cell)));
    }
    String canonical = rule == ReadOptions.PersonIds.EXACT ? cell : Identifiers.canonical(cell);
    String id =
        rule == ReadOptions.PersonIds.LOOSE
            ? Identifiers.folded(Identifiers.joined(canonical))
            : canonical;
    long person = Fingerprints.of(id);
    PersonTable.Meeting meeting = table.meet(person, !id.equals(cell));
    if (rule == null && meeting == PersonTable.Meeting.NEW) {
      compareWithOthers(row, id, person);
    }
    if (rule != ReadOptions.PersonIds.EXACT && meeting == PersonTable.Meeting.NEW) {
      comparePadding(row, canonical);
    }
    if (rule == null && meeting == PersonTable.Meeting.KNOWN_WITH_OTHER_MARK) {
      firstRespelledRow = firstRespelledRow == 0 ? row.number() : firstRespelledRow;
    }
    return person;
  }

  private void compareWithOthers(Row row, String id, long person) {
    String plain = Identifiers.folded(id);
    long plainHash = plain.equals(id) ? person : Fingerprints.of(plain);
    if (plain.equals(id)
        ? folded.contains(person)
        : !folded.add(plainHash) || table.contains(plainHash)) {
      throw lookalike(row, "case or leading zeros");
    }
    // A1-23 and A12-3 are two persons, but beside A123 neither can be trusted to be.
    String bare = Identifiers.joined(plain);
    boolean clash;
    if (bare.equals(plain)) {
      clash = joined.contains(plainHash);
    } else {
      bare = Identifiers.folded(bare);
      long bareHash = Fingerprints.of(bare);
      joined.add(bareHash);
      clash = table.contains(bareHash) || folded.contains(bareHash);
    }
    if (clash && !bare.matches("\\d{1,5}")) {
      throw lookalike(row, "spaces or punctuation");
    }
    // Such short numbers meet by chance, as 1.1 and 11 do.
    firstLookalikeRow = clash && firstLookalikeRow == 0 ? row.number() : firstLookalikeRow;
  }

  /** Read loosely, 2024-007 is 2024007, so no rule can make it 2024-7 as well. */
  private void comparePadding(Row row, String id) {
    String bare = Identifiers.unpadded(id);
    if (bare != null && !unpadded.add(Fingerprints.of(bare))) {
      throw new UnsettledException(
          "row %d has a person who differs from an earlier one only in the zeros before a later number, as 2024-007 does from 2024-7. Write them alike if they are one, or give --person-ids exact if they are two."
              .formatted(row.number()),
          "--person-ids",
          null,
          List.of("exact"));
    }
  }

  private static UnsettledException lookalike(Row row, String difference) {
    return new UnsettledException(
        "row %d has a person who differs from an earlier one only in %s. Give --person-ids loose if they are one, or --person-ids exact if they are two."
            .formatted(row.number(), difference),
        "--person-ids",
        null,
        List.of("loose", "exact"));
  }
}
