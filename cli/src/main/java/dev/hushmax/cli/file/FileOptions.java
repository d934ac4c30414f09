package dev.hushmax.cli.file;

import dev.hushmax.client.file.ReadOptions;
import dev.hushmax.client.file.ReadOptions.DateOrder;
import dev.hushmax.client.file.ReadOptions.DecimalMark;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say how to read a hospital's file. A mixin. */
public final class FileOptions {
  @Option(
      names = "--code-column",
      paramLabel = "COLUMN",
      description =
          "The column of codes, by header or as #3. Repeat it, or write diag_*, for several.")
  private List<String> codeColumns = new ArrayList<>();

  @Option(
      names = "--person-column",
      paramLabel = "COLUMN",
      description = "The column that tells persons apart, in a file of records.")
  private @Nullable String personColumn;

  @Option(
      names = "--count-column",
      paramLabel = "COLUMN",
      description = "The column of persons per code, in a file of counts.")
  private @Nullable String countColumn;

  @Option(
      names = "--date-column",
      paramLabel = "COLUMN",
      description = "The column that is held against the study's period.")
  private @Nullable String dateColumn;

  @Option(
      names = "--where",
      paramLabel = "COLUMN=VALUE",
      description = "Keep only such rows. Repeat it: a row needs one of the values of each column.")
  private List<String> where = new ArrayList<>();

  @Option(
      names = "--sheet",
      paramLabel = "SHEET",
      description = "A workbook's sheet, by name or number.")
  private @Nullable String sheet;

  @Option(
      names = "--header-row",
      paramLabel = "N",
      description = "The row that holds the headers; 0 if there is none.")
  private @Nullable Integer headerRow;

  @Option(
      names = "--delimiter",
      paramLabel = "CHAR",
      description = "What separates cells: one character, or comma, semicolon, tab, pipe or space.")
  private @Nullable String delimiter;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The text's encoding, such as windows-1250.")
  private @Nullable String encoding;

  @Option(
      names = "--date-order",
      paramLabel = "DMY|MDY|YMD",
      description = "How to read a date such as 01/02/2024.")
  private @Nullable String dateOrder;

  @Option(
      names = "--decimal-mark",
      paramLabel = "point|comma",
      description = "How to read a count such as 1.000: with comma, it is a thousand.")
  private @Nullable String decimalMark;

  @Option(
      names = "--codes-as-written",
      description = "Match codes only as spelled, and vouch that no number has lost a zero.")
  private boolean codesAsWritten;

  @Option(
      names = "--keep-largest",
      description = "Where several counts belong to one item, keep the largest.")
  private boolean keepLargest;

  @Option(
      names = "--one-row-per-person",
      description = "Vouch that no person has two rows, in records with no person column.")
  private boolean oneRowPerPerson;

  @Option(
      names = "--allow-unknown",
      description =
          "Accept a file in which over half of the rows have no listed code, no date or no person.")
  private boolean allowUnknown;

  @Option(
      names = "--column",
      paramLabel = "NAME=COLUMN",
      description = "The column of an attribute or of the cohort, as in sex=gender. Repeat it.")
  private List<String> columns = new ArrayList<>();

  @Option(
      names = "--value",
      paramLabel = "NAME:SPELLING=VALUE",
      description = "What one of the file's spellings means, as in sex:F=female. Repeat it.")
  private List<String> values = new ArrayList<>();

  @Option(
      names = "--one-group-per-person",
      description =
          "Vouch that counts by group have each person under one value of each attribute.")
  private boolean oneGroupPerPerson;

  @Option(
      names = "--always-send",
      description = "Send even if most rows have no code on the list. For one person's data.")
  private boolean alwaysSend;

  @Option(
      names = "--counts-are-persons",
      description =
          "Vouch that counts are of distinct persons in the study's cohort and period, and that none was hidden.")
  private boolean countsArePersons;

  @Option(
      names = "--blanks",
      paramLabel = "above|empty",
      description =
          "Whether a blank cell means the one above it, as under a merged cell, or nothing.")
  private @Nullable String blanks;

  @Option(
      names = "--whole-export",
      description =
          "Vouch that nothing is missing from a table with just as many rows as a spreadsheet holds, or from a narrowed FHIR export.")
  private boolean wholeExport;

  @Option(
      names = "--loose-codes",
      description =
          "Vouch that the codes are of the list's system, whatever their case and missing dots.")
  private boolean looseCodes;

  @Option(
      names = "--person-ids",
      paramLabel = "exact|loose",
      description = "Whether identifiers such as 007 and 7 are two persons (exact) or one (loose).")
  private @Nullable String personIds;

  @Option(
      names = "--quotes",
      paramLabel = "enclosing|literal",
      description = "Whether a double quote encloses a cell, or is only a character.")
  private @Nullable String quotes;

  /** Whether --counts-are-persons is given. */
  public boolean vouchesForCounts() {
    return countsArePersons;
  }

  /** The flags for counting on this machine, which takes counts that nobody has vouched for yet. */
  public ReadOptions toPreviewOptions() {
    return toReadOptions().toBuilder().countsArePersons(true).build();
  }

  /** The flags as the library takes them. */
  public ReadOptions toReadOptions() {
    ReadOptions.Builder options =
        ReadOptions.builder()
            .personColumn(personColumn)
            .countColumn(countColumn)
            .dateColumn(dateColumn)
            .sheet(sheet)
            .headerRow(headerRow)
            .delimiter(FlagValues.delimiter("--delimiter", delimiter))
            .encoding(FlagValues.encoding("--encoding", encoding))
            .dateOrder(FlagValues.choice("--date-order", dateOrder, DateOrder.values()))
            .decimalMark(FlagValues.choice("--decimal-mark", decimalMark, DecimalMark.values()))
            .codesAsWritten(codesAsWritten)
            .keepLargest(keepLargest)
            .oneRowPerPerson(oneRowPerPerson)
            .allowUnknown(allowUnknown)
            .oneGroupPerPerson(oneGroupPerPerson)
            .alwaysSend(alwaysSend)
            .countsArePersons(countsArePersons)
            .blanks(FlagValues.choice("--blanks", blanks, ReadOptions.Blanks.values()))
            .wholeExport(wholeExport)
            .looseCodes(looseCodes)
            .personIds(FlagValues.choice("--person-ids", personIds, ReadOptions.PersonIds.values()))
            .quotes(FlagValues.choice("--quotes", quotes, ReadOptions.Quotes.values()));
    columns.forEach(column -> FlagValues.addColumn(column, options));
    values.forEach(value -> FlagValues.addValue(value, options));
    codeColumns.forEach(options::codeColumn);
    where.forEach(filter -> FlagValues.addFilter("--where", filter, options));
    return options.build();
  }
}
