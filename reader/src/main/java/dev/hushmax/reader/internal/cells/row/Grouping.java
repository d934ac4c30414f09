package dev.hushmax.reader.internal.cells.row;

import dev.hushmax.api.Attribute;
import dev.hushmax.api.Groups;
import dev.hushmax.api.InputException;
import dev.hushmax.api.Limits;
import dev.hushmax.api.check.Fields;
import dev.hushmax.api.check.GroupNames;
import dev.hushmax.client.file.ReadOptions;
import dev.hushmax.reader.report.Warnings;
import dev.hushmax.tables.Cells;
import dev.hushmax.tables.TableRefusals;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A study's attributes and cohort, as one submission spells them. */
public final class Grouping {
  private final Groups groups;
  private final List<PersonProperty> properties = new ArrayList<>();

  public Grouping(Groups groups, ReadOptions options) {
    this.groups = groups;
    Map<String, List<String>> cohort = new LinkedHashMap<>(groups.cohort());
    for (Attribute attribute : groups.attributes()) {
      List<String> wanted = Objects.requireNonNullElse(cohort.remove(attribute.name()), List.of());
      properties.add(new PersonProperty(attribute.name(), attribute, wanted, options));
    }
    cohort.forEach(
        (name, wanted) -> properties.add(new PersonProperty(name, null, wanted, options)));
    for (String name : options.columns().keySet()) {
      if (groups.periods() == null || !name.equalsIgnoreCase(GroupNames.PERIOD)) {
        checkKnown("--column", name);
      }
    }
    options.spellings().forEach(spelling -> checkKnown("--value", spelling.attribute()));
  }

  /** The attributes in order, and then the other names in the cohort. */
  public List<PersonProperty> properties() {
    return properties;
  }

  /**
   * What a cell for each property says in a record of that day. A null is for a property that the
   * table has no column for.
   */
  public PersonValues profile(@Nullable PropertyCell[] cells, @Nullable LocalDate day) {
    if (cells.length == 0) {
      return PersonValues.EVERYONE;
    }
    int[] values = new int[groups.attributes().size()];
    int unfit = 0;
    boolean inCohort = true;
    for (int at = 0; at < cells.length; at++) {
      PropertyCell cell = cells[at];
      PersonProperty.Verdict verdict = cell == null ? null : cell.on(day);
      inCohort &= verdict == null || verdict.inCohort();
      if (verdict != null && at < values.length) {
        values[at] = verdict.value();
        unfit |= verdict.fits() ? 0 : 1 << at;
      }
    }
    return new PersonValues(groups.numberOf(0, values), unfit, inCohort);
  }

  /** What it says of a person that they have a code of just these of {@link Groups#soughtSets}. */
  public PersonValues profile(int sets) {
    int[] values = new int[groups.attributes().size()];
    int rest = sets;
    for (int at = 0; at < values.length; at++) {
      if (properties.get(at).isCoded()) {
        values[at] = 1 - (rest & 1);
        rest >>= 1;
      }
    }
    // What is left must be every set of cohortHas, and not that of cohortLacks above them.
    return new PersonValues(
        groups.numberOf(0, values), 0, rest == (1 << groups.cohortHas().size()) - 1);
  }

  /** Reports what the spellings did to the persons, who are counted by their profile. */
  public void check(Census census, Warnings warnings) {
    for (int at = 0; at < groups.attributes().size(); at++) {
      PersonProperty property = properties.get(at);
      long unfit = census.unfit[at];
      if (unfit * 2 > census.inside
          || (unfit > 0 && !property.unfitSpellings().stream().allMatch(Grouping::isNoValue))) {
        warnings.add(
            "Persons with no listed value of %s (%d of %d) count as other. %s"
                .formatted(
                    property.name(),
                    unfit,
                    census.inside,
                    property.advice(property.unfitSpellings())));
      }
    }
    for (PersonProperty property : properties) {
      String range = property.acrossCohort();
      if (range != null) {
        warnings.add(
            "Persons whose %s is a range that lies only partly in the cohort, such as %s, were left out. Export the numbers, or map the range with --value."
                .formatted(property.name(), Fields.quote(range)));
      }
    }
    if (census.inside == 0 && census.outside > 0) {
      checkEmptyCohort(warnings);
    }
  }

  private void checkEmptyCohort(Warnings warnings) {
    for (PersonProperty property : properties) {
      if (groups.cohort().containsKey(property.name())
          && property.unfitSpellings().containsAll(property.spellings().keySet())
          && !property.spellings().isEmpty()) {
        warnings.add(
            "No person is in the cohort, going by %s. %s"
                .formatted(property.name(), property.advice(property.unfitSpellings())));
        return;
      }
    }
    warnings.add("No person is in the cohort.");
  }

  private static boolean isNoValue(String spelling) {
    return Cells.isMissing(spelling) || spelling.equalsIgnoreCase(Attribute.OTHER);
  }

  private void checkKnown(String flag, String name) {
    if (properties.stream().noneMatch(property -> property.name().equalsIgnoreCase(name))) {
      throw new InputException(
          "%s names %s, but the study's attributes and cohort have %s."
              .formatted(
                  flag,
                  Fields.quote(name),
                  properties.isEmpty()
                      ? "no names"
                      : TableRefusals.quoted(
                          properties.stream().map(PersonProperty::name).toList())));
    }
  }

  /** How many persons are in the cohort, and how many of those fit no value of each attribute. */
  public static final class Census {
    private final long[] unfit = new long[Limits.MAX_ATTRIBUTES];
    private long inside;
    private long outside;

    public void add(PersonValues profile, long persons) {
      inside += profile.inCohort() ? persons : 0;
      outside += profile.inCohort() ? 0 : persons;
      for (int at = 0; profile.inCohort() && profile.unfit() >> at != 0; at++) {
        unfit[at] += (profile.unfit() >> at & 1) * persons;
      }
    }

    public long outside() {
      return outside;
    }
  }
}
