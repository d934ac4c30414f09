package dev.hushmax.client.file.internal.table;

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
 */
record Header(int index, List<String> names, int score) {
  static Header find(List<Row> sample, ReadOptions options) {
    Integer given = options.headerRow();
    Header best = none(sample);
    int bestFilled = 0;
    for (int index = 0; index < sample.size(); index++) {
      Row row = sample.get(index);
      if (given != null && row.number() != given) {
        continue;
      }
      List<String> filled = row.filled();
      int score = score(filled, options);
      boolean better = score > best.score || (score == best.score && filled.size() > bestFilled);
      if (given != null || (score > 0 && better)) {
        best =
            new Header(index, IntStream.range(0, row.width()).mapToObj(row::cell).toList(), score);
        bestFilled = filled.size();
      }
    }
    return best;
  }

  static Header none(List<Row> sample) {
    // The commonest width, so that one row with a stray delimiter does not set the standard.
    Map<Integer, Long> rowsByWidth =
        sample.stream()
            .collect(Collectors.groupingBy(Row::width, TreeMap::new, Collectors.counting()));
    int width =
        rowsByWidth.entrySet().stream()
            .max(Map.Entry.comparingByValue())
            .map(Map.Entry::getKey)
            .orElse(0);
    return new Header(-1, IntStream.rangeClosed(1, width).mapToObj(n -> "#" + n).toList(), 0);
  }

  /** Whether the sample has a column of codes under this header, and a row in it. */
  boolean headsCodes(List<Row> sample, ReadOptions options) {
    if (index + 1 >= sample.size()) {
      return false;
    }
    List<String> given = options.codeColumns();
    return given.isEmpty()
        ? names.stream().anyMatch(Role::isCode)
        : given.stream().anyMatch(name -> name.startsWith("#") || holds(names, name));
  }

  private static int score(List<String> cells, ReadOptions options) {
    Set<Role> roles = EnumSet.noneOf(Role.class);
    cells.forEach(cell -> roles.add(Role.of(cell)));
    int known = roles.contains(Role.CODE) || roles.contains(Role.SUBJECT_MATTER) ? 2 : 0;
    known += (int) Stream.of(Role.PERSON, Role.COUNT, Role.LABEL).filter(roles::contains).count();
    Stream<String> requested =
        Stream.concat(
            options.codeColumns().stream(),
            Stream.of(options.personColumn(), options.countColumn(), options.labelColumn())
                .filter(Objects::nonNull));
    return known + 4 * (int) requested.filter(name -> holds(cells, name)).count();
  }

  private static boolean holds(List<String> cells, String requested) {
    return cells.stream().anyMatch(cell -> Role.answersTo(cell, requested));
  }
}
