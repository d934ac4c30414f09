package dev.hushmax.reader.internal.count;

import dev.hushmax.api.Attribute;
import dev.hushmax.api.Groups;
import dev.hushmax.api.Period;
import dev.hushmax.client.file.UnsettledException;
import dev.hushmax.reader.internal.cells.row.PersonProperty;
import dev.hushmax.reader.internal.cells.row.Reading;
import dev.hushmax.reader.internal.columns.Layout;
import dev.hushmax.reader.internal.columns.PropertyColumns;
import dev.hushmax.tables.Cells;
import dev.hushmax.tables.Table;
import dev.hushmax.tables.TableRefusals;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * What the privacy promise needs of a file of counts, and the file cannot show. No tally is made
 * until the hospital has vouched for it, so none can be sealed.
 */
final class Vouching {
  private static final Pattern OF_PERSONS =
      Pattern.compile(
          "(n|no|num|number|count|total)?(of)?(distinct|unique)?((patient|person|subject|individual)s|people)(n|count|total)?"
              + "|(distinct|unique)?(patient|person|subject)(count|cnt|total)");

  private final Reading shared;
  private final Set<String> clauses = new LinkedHashSet<>();

  Vouching(Reading shared) {
    this.shared = shared;
  }

  /** Takes the header of a table of counts. */
  void add(Table table, Layout layout, PropertyColumns properties) {
    String header = table.name(layout.count());
    if (!OF_PERSONS.matcher(Cells.fold(header).replaceAll("[^\\p{L}%]", "")).matches()) {
      addCounting();
    }
    List<PersonProperty> all = shared.grouping().properties();
    for (int at = 0; at < all.size(); at++) {
      if (properties.header(at) == null) {
        if (!properties.isOptional(at)) {
          throw properties.missing(at);
        }
        clauses.add(
            "they cover only persons whose %s is %s"
                .formatted(
                    all.get(at).name(),
                    String.join(
                        " or ",
                        shared
                            .rules()
                            .groups()
                            .cohort()
                            .getOrDefault(all.get(at).name(), List.of()))));
      } else if (all.get(at).hasSeveralValues() && !shared.options().oneGroupPerPerson()) {
        throw new UnsettledException(
            "counts by group need --one-group-per-person. It vouches that each person has one value of each attribute in all rows: that of their earliest record. Grouping by the age at each visit, say, puts a person in two groups and doubles their privacy loss.",
            "--one-group-per-person",
            null,
            List.of());
      }
    }
    addCodesAndCap(shared.rules().groups());
    if (layout.dates().isEmpty() && layout.slice() == Layout.NONE) {
      addPeriod();
    }
  }

  /** Notes that a table does not show its counts to be of the whole period. */
  void addPeriod() {
    Period period = shared.rules().period();
    if (period != null) {
      clauses.add("they cover %s to %s and nothing else".formatted(period.from(), period.to()));
    }
  }

  /** What the hospital has vouched for. Refuses if it has not. */
  List<String> require(boolean anyBlank) {
    if (anyBlank) {
      addCounting();
    }
    if (!clauses.isEmpty() && !shared.options().countsArePersons()) {
      throw new UnsettledException(
          "it holds counts, and cannot show that %s. Give --counts-are-persons if that is so, or give the records themselves."
              .formatted(String.join(", and that ", clauses)),
          "--counts-are-persons",
          null,
          List.of());
    }
    return List.copyOf(clauses);
  }

  private void addCodesAndCap(Groups groups) {
    for (List<String> set : groups.cohortHas()) {
      clauses.add("they cover only persons who have a code of " + TableRefusals.quoted(set));
    }
    if (!groups.cohortLacks().isEmpty()) {
      clauses.add(
          "they cover no person who has a code of " + TableRefusals.quoted(groups.cohortLacks()));
    }
    for (Attribute attribute : groups.attributes()) {
      List<String> codes = attribute.codes();
      if (codes != null) {
        clauses.add(
            "%s is yes for just those who have a code of %s"
                .formatted(attribute.name(), TableRefusals.quoted(codes)));
      }
    }
    if (groups.cap() > 0) {
      clauses.add(
          "no person adds to more than %d of the items' counts%s, chosen at random for each person"
              .formatted(
                  groups.cap(),
                  groups.periods() == null
                      ? ""
                      : " of the period all, nor to more than that of all other periods together"));
    }
  }

  private void addCounting() {
    clauses.add("each is of distinct persons, not of visits or rows");
    clauses.add("no small count was blanked, rounded or left out");
  }
}
