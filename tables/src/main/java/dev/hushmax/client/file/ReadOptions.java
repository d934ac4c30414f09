package dev.hushmax.client.file;

import dev.hushmax.api.InputException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a hospital says about its own file where the file does not say it itself. Immutable.
 *
 * <p>A column is given by its header (case, spaces and punctuation do not matter) or by its
 * position, as {@code #3}. Null always means "find it out from the file". Error messages name each
 * option as the command line spells it: {@code --code-column} is {@link Builder#codeColumn}.
 */
public final class ReadOptions {
  /** The order of day, month and year in a date such as {@code 01/02/24}. */
  public enum DateOrder {
    DMY,
    MDY,
    YMD
  }

  /** The sign before a number's fraction. The other sign groups thousands. */
  public enum DecimalMark {
    POINT,
    COMMA
  }

  /** Which identifiers are one person's, where the default would refuse or warn. */
  public enum PersonIds {
    /** Only those that are spelled alike. */
    EXACT,
    /** Also those that differ in case, leading zeros, spaces or punctuation. */
    LOOSE
  }

  /** What a blank cell means in a column where a merged cell could have left it. */
  public enum Blanks {
    /** The cell above it. */
    ABOVE,
    /** Nothing: a row with a blank person is left out. */
    EMPTY
  }

  /** What a double quote is in a text file. */
  public enum Quotes {
    /** It encloses a cell, as in RFC 4180, however many lines that takes. */
    ENCLOSING,
    /** It is a character like any other. */
    LITERAL
  }

  /** Says that where the file has {@code spelling} for an attribute, it means {@code value}. */
  public record Spelling(String attribute, String spelling, String value) {}

  /** Keeps the rows whose {@code column} holds {@code value}, ignoring case and outer spaces. */
  public record Filter(String column, String value) {}

  private final Builder values;

  private ReadOptions(Builder values) {
    this.values = values;
  }

  /** Finds out everything from the file, and refuses what is ambiguous. */
  public static ReadOptions defaults() {
    return builder().build();
  }

  /** Starts from the defaults. */
  public static Builder builder() {
    return new Builder();
  }

  /** Starts from these options. */
  public Builder toBuilder() {
    return values.copy();
  }

  public List<String> codeColumns() {
    return List.copyOf(values.codeColumns);
  }

  public @Nullable String personColumn() {
    return values.personColumn;
  }

  public @Nullable String countColumn() {
    return values.countColumn;
  }

  public @Nullable String dateColumn() {
    return values.dateColumn;
  }

  public @Nullable String labelColumn() {
    return values.labelColumn;
  }

  public List<Filter> where() {
    return List.copyOf(values.where);
  }

  public @Nullable String sheet() {
    return values.sheet;
  }

  public @Nullable Integer headerRow() {
    return values.headerRow;
  }

  public @Nullable Character delimiter() {
    return values.delimiter;
  }

  public @Nullable Charset encoding() {
    return values.encoding;
  }

  public @Nullable DateOrder dateOrder() {
    return values.dateOrder;
  }

  public @Nullable DecimalMark decimalMark() {
    return values.decimalMark;
  }

  public boolean codesAsWritten() {
    return values.codesAsWritten;
  }

  public boolean oneRowPerPerson() {
    return values.oneRowPerPerson;
  }

  public boolean allowUnknown() {
    return values.allowUnknown;
  }

  public boolean keepLargest() {
    return values.keepLargest;
  }

  /** The column of each attribute that is not found by its name. */
  public Map<String, String> columns() {
    return Map.copyOf(values.columns);
  }

  public List<Spelling> spellings() {
    return List.copyOf(values.spellings);
  }

  public @Nullable String codesColumn() {
    return values.codesColumn;
  }

  public @Nullable PersonIds personIds() {
    return values.personIds;
  }

  public @Nullable Quotes quotes() {
    return values.quotes;
  }

  public boolean itemsArePublic() {
    return values.itemsArePublic;
  }

  public boolean looseCodes() {
    return values.looseCodes;
  }

  public boolean oneGroupPerPerson() {
    return values.oneGroupPerPerson;
  }

  public boolean alwaysSend() {
    return values.alwaysSend;
  }

  public boolean countsArePersons() {
    return values.countsArePersons;
  }

  public @Nullable Blanks blanks() {
    return values.blanks;
  }

  public boolean wholeExport() {
    return values.wholeExport;
  }

  /** Collects options. Not thread-safe. */
  public static final class Builder {
    private final List<String> codeColumns = new ArrayList<>();
    private final List<Filter> where = new ArrayList<>();
    private @Nullable String personColumn;
    private @Nullable String countColumn;
    private @Nullable String dateColumn;
    private @Nullable String labelColumn;
    private @Nullable String sheet;
    private @Nullable Integer headerRow;
    private @Nullable Character delimiter;
    private @Nullable Charset encoding;
    private @Nullable DateOrder dateOrder;
    private @Nullable DecimalMark decimalMark;
    private boolean codesAsWritten;
    private boolean oneRowPerPerson;
    private boolean allowUnknown;
    private boolean keepLargest;
    private final Map<String, String> columns = new LinkedHashMap<>();
    private final List<Spelling> spellings = new ArrayList<>();
    private @Nullable String codesColumn;
    private @Nullable PersonIds personIds;
    private @Nullable Quotes quotes;
    private boolean itemsArePublic;
    private boolean looseCodes;
    private boolean oneGroupPerPerson;
    private boolean alwaysSend;
    private boolean countsArePersons;
    private @Nullable Blanks blanks;
    private boolean wholeExport;

    private Builder() {}

    /** Adds a column of codes. Records may have several. */
    public Builder codeColumn(String column) {
      codeColumns.add(column);
      return this;
    }

    /** The column that tells persons apart, which makes the file one of records. */
    public Builder personColumn(@Nullable String column) {
      personColumn = column;
      return this;
    }

    /** The column of persons per code, which makes the file one of counts. */
    public Builder countColumn(@Nullable String column) {
      countColumn = column;
      return this;
    }

    /** The column that is held against the study's period. */
    public Builder dateColumn(@Nullable String column) {
      dateColumn = column;
      return this;
    }

    /** The column of an item list's labels. */
    public Builder labelColumn(@Nullable String column) {
      labelColumn = column;
      return this;
    }

    /** Adds a filter. A row must pass one filter of every filtered column. */
    public Builder where(String column, String value) {
      where.add(new Filter(column, value));
      return this;
    }

    /** A workbook's sheet, by name or by position from 1. */
    public Builder sheet(@Nullable String name) {
      sheet = name;
      return this;
    }

    /** The row, from 1, that holds the headers; 0 if the file has none. */
    public Builder headerRow(@Nullable Integer row) {
      if (row != null && row < 0) {
        throw new InputException("--header-row is " + row + ". Give a row from 1, or 0 for none.");
      }
      headerRow = row;
      return this;
    }

    /** The character between the cells of a text file. */
    public Builder delimiter(@Nullable Character character) {
      if (character != null && "\"\r\n".indexOf(character) >= 0) {
        throw new InputException("--delimiter cannot be a quote or a line end.");
      }
      delimiter = character;
      return this;
    }

    /** The encoding of a text file. */
    public Builder encoding(@Nullable Charset charset) {
      encoding = charset;
      return this;
    }

    /** Settles dates such as {@code 01/02/2024}. */
    public Builder dateOrder(@Nullable DateOrder order) {
      dateOrder = order;
      return this;
    }

    /** Settles counts such as {@code 1.000}. */
    public Builder decimalMark(@Nullable DecimalMark mark) {
      decimalMark = mark;
      return this;
    }

    /** Matches codes only as they are spelled, and vouches that no number has lost a zero. */
    public Builder codesAsWritten(boolean vouched) {
      codesAsWritten = vouched;
      return this;
    }

    /** Vouches that no person has two rows, so that records need no person column. */
    public Builder oneRowPerPerson(boolean vouched) {
      oneRowPerPerson = vouched;
      return this;
    }

    /** Accepts a file in which over half of the rows have no listed code, no date or no person. */
    public Builder allowUnknown(boolean allowed) {
      allowUnknown = allowed;
      return this;
    }

    /** Where several counts belong to one item, keeps the largest. They are never added. */
    public Builder keepLargest(boolean kept) {
      keepLargest = kept;
      return this;
    }

    /**
     * The column of an attribute, of a name in the cohort, or of a counts file's {@code period}.
     */
    public Builder column(String attribute, String column) {
      columns.put(attribute, column);
      return this;
    }

    /** Maps one of the file's spellings, in any case, to a value of an attribute or the cohort. */
    public Builder value(String attribute, String spelling, String value) {
      spellings.add(new Spelling(attribute, spelling, value));
      return this;
    }

    /** The column of an item list that holds each item's set of codes. */
    public Builder codesColumn(@Nullable String column) {
      codesColumn = column;
      return this;
    }

    /** Vouches that an item list was not made from patients' data, though it looks so. */
    public Builder itemsArePublic(boolean vouched) {
      itemsArePublic = vouched;
      return this;
    }

    /** Settles identifiers such as {@code 007} and {@code 7}. */
    public Builder personIds(@Nullable PersonIds rule) {
      personIds = rule;
      return this;
    }

    /** Settles a quote that runs over what look like rows. */
    public Builder quotes(@Nullable Quotes meaning) {
      quotes = meaning;
      return this;
    }

    /** Vouches that the codes are of the list's system, whatever their case and missing dots. */
    public Builder looseCodes(boolean vouched) {
      looseCodes = vouched;
      return this;
    }

    /** Vouches that a file of counts has each person under one value of each attribute. */
    public Builder oneGroupPerPerson(boolean vouched) {
      oneGroupPerPerson = vouched;
      return this;
    }

    /**
     * Accepts a file in which most rows have no listed code, as one person's data must be: whoever
     * wrote the list can see a refusal.
     */
    public Builder alwaysSend(boolean always) {
      alwaysSend = always;
      return this;
    }

    /**
     * Vouches that a file of counts gives distinct persons, of the study's cohort and period alone,
     * and that no small count was hidden. Without it, such a file is refused unless it says all
     * that itself.
     */
    public Builder countsArePersons(boolean vouched) {
      countsArePersons = vouched;
      return this;
    }

    /** Settles a row that has a code but no person. */
    public Builder blanks(@Nullable Blanks meaning) {
      blanks = meaning;
      return this;
    }

    /**
     * Vouches that nothing is missing from a table with just as many rows as a spreadsheet holds,
     * or from a narrowed FHIR export.
     */
    public Builder wholeExport(boolean vouched) {
      wholeExport = vouched;
      return this;
    }

    /** The options as they stand; later changes to this builder do not reach them. */
    public ReadOptions build() {
      return new ReadOptions(copy());
    }

    private Builder copy() {
      Builder copy = new Builder();
      copy.codeColumns.addAll(codeColumns);
      copy.where.addAll(where);
      copy.columns.putAll(columns);
      copy.spellings.addAll(spellings);
      return copy.personColumn(personColumn)
          .countColumn(countColumn)
          .dateColumn(dateColumn)
          .labelColumn(labelColumn)
          .sheet(sheet)
          .headerRow(headerRow)
          .delimiter(delimiter)
          .encoding(encoding)
          .dateOrder(dateOrder)
          .decimalMark(decimalMark)
          .codesAsWritten(codesAsWritten)
          .oneRowPerPerson(oneRowPerPerson)
          .allowUnknown(allowUnknown)
          .keepLargest(keepLargest)
          .codesColumn(codesColumn)
          .itemsArePublic(itemsArePublic)
          .personIds(personIds)
          .quotes(quotes)
          .looseCodes(looseCodes)
          .oneGroupPerPerson(oneGroupPerPerson)
          .alwaysSend(alwaysSend)
          .countsArePersons(countsArePersons)
          .blanks(blanks)
          .wholeExport(wholeExport);
    }
  }
}
