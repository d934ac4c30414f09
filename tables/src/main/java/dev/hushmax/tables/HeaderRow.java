package dev.hushmax.tables;

import dev.hushmax.client.file.ReadOptions;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The row that names the columns, which may lie under a title or an export's details.
 *
 * @param index its place in the sample, or -1 if there is none
 * @param names its cells, or {@code #1}, {@code #2} and so on if there is none
 * @param score how many known or requested names it holds
 * @param overRecords whether it names a code and a person, and has a row of data under it
 */
record HeaderRow(int index, List<String> names, int score, boolean overRecords) {
  static HeaderRow find(List<Row> sample, ReadOptions options) {
    Integer given = options.headerRow();
    HeaderRow best = none(sample);
    int bestFilled = 0;
    for (int index = 0; index < sample.size(); index++) {
      Row row = sample.get(index);
      if (given != null && row.number() != given) {
        continue;
      }
      int code = given == null ? best.codeOfRecords(options) : -1;
      // A person's cells may read like a header, and must not change how others' rows are read.
      if (code >= 0 && Cells.hasDigit(row.cell(code)) && !ColumnRole.isCode(row.cell(code))) {
        return new HeaderRow(best.index, best.names, best.score, true);
      }
      if (code >= 0
          && row.width() == best.names.size()
          && !best.names.contains("")
          && !isCode(row.cell(code), options)) {
        continue;
      }
      // Nor may a row of a table of persons, which has no codes to go by.
      if (given == null && best.isOverPerson(row)) {
        return best;
      }
      List<String> filled = row.filled();
      int score = score(filled, options);
      boolean better = score > best.score || (score == best.score && filled.size() > bestFilled);
      if (given != null || (score > 0 && better)) {
        best =
            new HeaderRow(
                index, IntStream.range(0, row.width()).mapToObj(row::cell).toList(), score, false);
        bestFilled = filled.size();
      }
    }
    return best;
  }

  static HeaderRow none(List<Row> sample) {
    // The commonest width, so that one row with a stray delimiter does not set the standard.
    Map<Integer, Long> rowsByWidth =
        sample.stream()
            .collect(Collectors.groupingBy(Row::width, TreeMap::new, Collectors.counting()));
    int width =
        rowsByWidth.entrySet().stream()
            .max(Map.Entry.comparingByValue())
            .map(Map.Entry::getKey)
            .orElse(0);
    return new HeaderRow(
        -1, IntStream.rangeClosed(1, width).mapToObj(n -> "#" + n).toList(), 0, false);
  }

  /** Whether the sample has a column of codes under this header, and a row in it. */
  boolean headsCodes(List<Row> sample, ReadOptions options) {
    if (index + 1 >= sample.size()) {
      return false;
    }
    List<String> given = options.codeColumns();
    return given.isEmpty()
        ? names.stream().anyMatch(ColumnRole::isCode)
        : given.stream().anyMatch(name -> name.startsWith("#") || holds(names, name));
  }

  private boolean isOverPerson(Row row) {
    return names.size() > 1
        && row.width() == names.size()
        && !names.contains("")
        && names.stream().noneMatch(Cells::hasDigit)
        && IntStream.range(0, names.size())
            .anyMatch(
                at ->
                    ColumnRole.of(names.get(at)) == ColumnRole.PERSON
                        && Cells.hasDigit(row.cell(at))
                        && !ColumnRole.isCode(row.cell(at)))
        && names.stream().noneMatch(ColumnRole::isCode);
  }

  /** The first column of codes if this is the header of records, or else -1. */
  private int codeOfRecords(ReadOptions options) {
    boolean records =
        options.oneRowPerPerson()
            || (options.personColumn() != null
                ? holdsGivenPerson(names, options)
                : names.stream().anyMatch(name -> ColumnRole.of(name) == ColumnRole.PERSON));
    return index < 0 || !records
        ? -1
        : IntStream.range(0, names.size())
            .filter(column -> isCode(names.get(column), options))
            .findFirst()
            .orElse(-1);
  }

  private static boolean isCode(String name, ReadOptions options) {
    return options.codeColumns().isEmpty()
        ? ColumnRole.isCode(name)
        : options.codeColumns().stream().anyMatch(given -> ColumnRole.answersTo(name, given));
  }

  private static int score(List<String> cells, ReadOptions options) {
    Set<ColumnRole> roles = EnumSet.noneOf(ColumnRole.class);
    cells.forEach(cell -> roles.add(ColumnRole.of(cell)));
    int known =
        roles.contains(ColumnRole.CODE) || roles.contains(ColumnRole.SUBJECT_MATTER) ? 2 : 0;
    known +=
        (int)
            Stream.of(ColumnRole.PERSON, ColumnRole.COUNT, ColumnRole.LABEL)
                .filter(roles::contains)
                .count();
    // Synthea's table of persons has no other name that is known here.
    known +=
        holds(cells, "id")
                && Stream.of("sex", "gender", "birth_date").anyMatch(name -> holds(cells, name))
            ? 1
            : 0;
    Stream<String> requested =
        Stream.concat(
            options.codeColumns().stream(),
            Stream.of(options.countColumn(), options.labelColumn()).filter(Objects::nonNull));
    known += holdsGivenPerson(cells, options) ? 4 : 0;
    return known + 4 * (int) requested.filter(name -> holds(cells, name)).count();
  }

  /** The option may list the headers of several tables. */
  private static boolean holdsGivenPerson(List<String> cells, ReadOptions options) {
    String given = options.personColumn();
    return given != null
        && (holds(cells, given)
            || Stream.of(given.split(",", -1)).anyMatch(name -> holds(cells, name)));
  }

  private static boolean holds(List<String> cells, String requested) {
    return cells.stream().anyMatch(cell -> ColumnRole.answersTo(cell, requested));
  }
}
