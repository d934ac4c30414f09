package dev.hushmax.reader.internal.count;

import dev.hushmax.api.check.Fields;
import dev.hushmax.client.file.ReadOptions;
import dev.hushmax.client.file.UnsettledException;
import dev.hushmax.tables.Cells;
import dev.hushmax.tables.KnownColumns;
import dev.hushmax.tables.Table;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Refuses tables whose headers name different identifiers, such as mrn and patient_id. One person
 * would count twice, or take another's sex and age. Only headers and options decide.
 */
final class Numbering {
  private final ReadOptions options;
  private final Set<String> headers = new LinkedHashSet<>();
  private final Set<String> kinds = new HashSet<>();
  private boolean allNamed = true;

  Numbering(ReadOptions options) {
    this.options = options;
  }

  /** Takes a table's column of persons. */
  void add(Table table, int person) {
    KnownColumns stated = table.stated();
    if (person == Table.NONE || (stated != null && stated.person() != KnownColumns.BY_NAME)) {
      return;
    }
    headers.add(table.name(person));
    String kind = kind(table.name(person));
    // A plain id is whatever the other tables refer to.
    if (kind.isEmpty()) {
      return;
    }
    kinds.add(kind);
    String given = options.personColumn();
    allNamed &= given != null && table.has(table.firstOf(given));
    if (kinds.size() > 1 && !allNamed) {
      String all = String.join(",", headers);
      throw new UnsettledException(
          "its persons go by %s, and an earlier table's by another identifier. If all are one numbering, give --person-column %s. If not, export the same identifier in every table."
              .formatted(Fields.quote(table.name(person)), Fields.quote(all)),
          "--person-column",
          null,
          List.of(all));
    }
  }

  /** One word for the headers of one identifier, such as patient, PATID and pt_no. */
  private static String kind(String header) {
    String key = Cells.fold(header).replaceAll("[^\\p{L}]", "");
    if (key.matches(".*(mrn|medicalrecord).*")) {
      return "mrn";
    }
    String stem =
        key.replaceFirst("(identifier|id|nbr|no|nr|number|nummer|num|key|reference|ref)$", "");
    return stem.matches("p|pt|pat|patient(en)?")
        ? "patient"
        : stem.replaceFirst("^subj$", "subject");
  }
}
