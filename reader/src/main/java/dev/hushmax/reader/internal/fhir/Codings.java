package dev.hushmax.reader.internal.fhir;

import dev.hushmax.client.file.ReadOptions;
import dev.hushmax.reader.internal.fhir.FhirJson.Coding;
import dev.hushmax.tables.Cells;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Fills a row's code and system. A filter on the system drops a resource's other codings. */
final class Codings {
  private final List<String> systems;

  Codings(ReadOptions options) {
    systems = Column.SYSTEM.wanted(options);
  }

  void put(List<Coding> codings, String[] cells) {
    List<Coding> wanted =
        codings.stream()
            .filter(coding -> systems.isEmpty() || systems.contains(Cells.fold(coding.system())))
            .toList();
    // With none wanted the row fails the filter, whose message can then show the systems there are.
    List<Coding> kept = wanted.isEmpty() ? codings : wanted;
    cells[Column.CODE.ordinal()] = cell(kept.stream().map(Coding::code));
    cells[Column.SYSTEM.ordinal()] = cell(kept.stream().map(Coding::system));
  }

  private static String cell(Stream<String> values) {
    return values
        .map(value -> value.replace(Cells.SEPARATOR, " "))
        .collect(Collectors.joining(Cells.SEPARATOR));
  }
}
