package dev.hushmax.reader.internal.cells.row;

import dev.hushmax.client.file.CountingRules;
import dev.hushmax.client.file.ReadOptions;
import dev.hushmax.reader.internal.cells.code.Codes;
import dev.hushmax.reader.internal.cells.person.PersonTable;
import dev.hushmax.reader.internal.cells.person.Persons;
import dev.hushmax.reader.report.Omissions;
import dev.hushmax.reader.report.Warnings;
import dev.hushmax.tables.RowFilter;

/** What all the tables of one submission share. */
public record Reading(
    CountingRules rules,
    ReadOptions options,
    Codes codes,
    Grouping grouping,
    PersonTable personTable,
    Persons persons,
    RowFilter filter,
    Omissions omissions,
    Warnings warnings) {
  public static Reading of(CountingRules rules, ReadOptions options) {
    PersonTable personTable = new PersonTable();
    return new Reading(
        rules,
        options,
        new Codes(rules, options),
        new Grouping(rules.groups(), options),
        personTable,
        new Persons(personTable, options),
        new RowFilter(options),
        new Omissions(),
        new Warnings());
  }
}
