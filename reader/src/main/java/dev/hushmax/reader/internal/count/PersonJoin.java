package dev.hushmax.reader.internal.count;

import dev.hushmax.api.InputException;
import dev.hushmax.client.file.ReadOptions;
import dev.hushmax.client.file.UnsettledException;
import dev.hushmax.reader.internal.cells.person.Persons;
import dev.hushmax.reader.internal.cells.row.PersonValues;
import dev.hushmax.reader.internal.cells.row.PropertyCell;
import dev.hushmax.reader.internal.cells.row.Reading;
import dev.hushmax.reader.internal.cells.row.When;
import dev.hushmax.reader.internal.columns.Layout;
import dev.hushmax.reader.internal.columns.PropertyColumns;
import dev.hushmax.tables.KnownColumns;
import dev.hushmax.tables.Table;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Lets tables with one row for each person and no codes lend their columns to the tables of
 * records. The two meet only at the end, when each person's earliest record is known, so the tables
 * may come in any order and each is read once. A person's row there bears on that person alone.
 */
final class PersonJoin {
  private final Reading shared;
  private final LentColumns lent;

  /** What the records have no column for, each with the refusal if nothing lends it. */
  private final Map<Integer, InputException> properties = new TreeMap<>();

  private final Map<String, InputException> filters = new TreeMap<>();

  /** The refusal if a birth is lent, where some records have no dates. */
  private @Nullable InputException undated;

  /** The persons who have a row of records, in the period or not. */
  private final BitSet borrowers = new BitSet();

  /** Each property's cell for a person whom the table of persons lacks. */
  private final List<PropertyCell> unknown;

  private boolean anyTable;

  PersonJoin(Reading shared, LentColumns lent) {
    this.shared = shared;
    this.lent = lent;
    unknown =
        shared.grouping().properties().stream()
            .map(property -> new PropertyCell(property, "", null, true))
            .toList();
  }

  /**
   * Notes what a table with codes lacks, and refuses it at once if nothing could lend that.
   *
   * @param kept prepares a refusal that is thrown only later
   */
  void borrow(Table table, Layout layout, PropertyColumns own, UnaryOperator<InputException> kept) {
    boolean dated = !layout.dates().isEmpty() && !layout.isOfCounts();
    InputException noDates =
        table.unsettled(
            "an age follows from a birth only with each record's date, and no column is plainly that. Choose with --date-column among %s, or name a column of ages with --column age=COLUMN."
                .formatted(table.allNames()),
            "--date-column",
            List.of());
    Map<Integer, InputException> lackedProperties = new TreeMap<>();
    for (int at = 0; at < unknown.size(); at++) {
      if (own.isBirth(at) && !dated) {
        throw noDates;
      }
      if (own.header(at) == null
          && !layout.isOfCounts()
          && !shared.grouping().properties().get(at).isCoded()) {
        lackedProperties.put(at, own.missing(at));
      }
    }
    Map<String, InputException> lackedFilters = new TreeMap<>();
    shared.options().where().stream()
        .map(ReadOptions.Filter::column)
        .filter(column -> !table.has(column))
        .forEach(column -> lackedFilters.put(column, table.lacks("--where", column)));
    KnownColumns stated = table.stated();
    if (layout.person() == Layout.NONE
        || (stated != null && stated.code() != KnownColumns.BY_NAME)) {
      Stream.concat(lackedProperties.values().stream(), lackedFilters.values().stream())
          .findFirst()
          .ifPresent(
              refusal -> {
                throw refusal;
              });
    }
    if (anyTable
        && !(properties.keySet().equals(lackedProperties.keySet())
            && filters.keySet().equals(lackedFilters.keySet()))) {
      throw new InputException(
          "it has other columns for the attributes, the cohort or --where than an earlier table. Give each of them in every table of records, or only in a table of persons.");
    }
    anyTable = true;
    lackedProperties.forEach(
        (property, refusal) -> properties.putIfAbsent(property, kept.apply(refusal)));
    lackedFilters.forEach((column, refusal) -> filters.putIfAbsent(column, kept.apply(refusal)));
    undated = dated || undated != null ? undated : kept.apply(noDates);
  }

  boolean isBorrowing() {
    return !properties.isEmpty() || !filters.isEmpty();
  }

  /** Whether the table has a column that the records lack and that nothing lends yet. */
  boolean needs(Table table) {
    PropertyColumns columns = new PropertyColumns(table, shared.grouping(), shared.options());
    return properties.keySet().stream()
            .anyMatch(at -> columns.header(at) != null && lent.property(at) == null)
        || filters.keySet().stream()
            .anyMatch(column -> table.has(column) && lent.filter(column) == null);
  }

  /** Notes the person of a row of records. */
  void see(long person) {
    if (person != Persons.NOBODY && isBorrowing()) {
      borrowers.set(shared.personTable().indexOf(person));
    }
  }

  /** Refuses a table that lacks what no other lends. */
  void checkLent() {
    properties.forEach(
        (at, refusal) -> {
          LentColumns.Property property = lent.property(at);
          if (property == null) {
            throw refusal;
          }
          if (property.isBirth && undated != null) {
            throw undated;
          }
        });
    filters.forEach(
        (column, refusal) -> {
          if (lent.filter(column) == null) {
            throw refusal;
          }
        });
  }

  /** Refuses tables that do not seem to spell their persons alike. */
  void checkPersons() {
    List<LentColumns.Property> lentProperties =
        properties.keySet().stream().map(at -> Objects.requireNonNull(lent.property(at))).toList();
    BitSet missing = new BitSet();
    for (LentColumns.Property property : lentProperties) {
      borrowers.stream().filter(person -> property.of(person) == null).forEach(missing::set);
    }
    for (String column : filters.keySet()) {
      LentColumns.Filter filter = Objects.requireNonNull(lent.filter(column));
      filter
          .filter()
          .noneKept()
          .ifPresent(
              refusal -> {
                throw refusal;
              });
      shared.warnings().addAll(filter.filter().unmatched());
      borrowers.stream().filter(person -> !filter.persons().get(person)).forEach(missing::set);
    }
    String share =
        "(%d of %d) have no row in the table of persons"
            .formatted(missing.cardinality(), borrowers.cardinality());
    if (missing.cardinality() * 2L > borrowers.cardinality() && !shared.options().allowUnknown()) {
      throw new UnsettledException(
          "over half of the persons %s. Check that all tables spell them alike, or give --allow-unknown to count them as other."
              .formatted(share),
          "--allow-unknown",
          null,
          List.of());
    }
    if (!missing.isEmpty()) {
      shared
          .warnings()
          .add(
              "Some persons %s. They count as other, and fail a cohort or a --where that needs it."
                  .formatted(share));
    }
  }

  /** The header of the column that a property is lent from, if it is. */
  @Nullable String header(int at) {
    LentColumns.Property property = properties.containsKey(at) ? lent.property(at) : null;
    return property == null ? null : property.header;
  }

  /** A person's values with those that are lent, or null if --where does not choose the person. */
  @Nullable PersonValues complete(int person, int day, PersonValues own) {
    if (!isBorrowing()) {
      return own;
    }
    for (String column : filters.keySet()) {
      if (!Objects.requireNonNull(lent.filter(column)).passed().get(person)) {
        return null;
      }
    }
    @Nullable PropertyCell[] cells = new PropertyCell[unknown.size()];
    for (int at : properties.keySet()) {
      cells[at] =
          Objects.requireNonNullElse(
              Objects.requireNonNull(lent.property(at)).of(person), unknown.get(at));
    }
    return own.and(shared.grouping().profile(cells, When.dayOf(day)));
  }
}
