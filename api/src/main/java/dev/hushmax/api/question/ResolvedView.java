package dev.hushmax.api.question;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.hushmax.api.Estimate;
import dev.hushmax.api.InputException;
import dev.hushmax.api.Item;
import dev.hushmax.api.JobRequest;
import dev.hushmax.api.Measure;
import dev.hushmax.api.TableView;
import dev.hushmax.api.ViewRequest;
import dev.hushmax.protocol.CountTable;
import dev.hushmax.protocol.GroupPersons;
import dev.hushmax.protocol.Order;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A question to a finished table, and its rows. It reads only counts that were released, so it
 * costs no privacy. It holds the positions of its items, and makes rows only as they are asked for.
 */
public final class ResolvedView {
  private static final String SHORT = " can be told from 0.";

  /**
   * The better of two has the higher {@code key}, then the higher {@code tie}, then comes first.
   */
  private record Entrant(int position, double key, double tie) {}

  private static final Comparator<Entrant> WORST_FIRST =
      Comparator.comparingDouble(Entrant::key)
          .thenComparingDouble(Entrant::tie)
          .thenComparingInt(entrant -> -entrant.position());

  private record Place(Listing list, int row) {}

  private final FinishedTable table;
  private final CountTable counts;
  private final ViewRequest request;
  private final JobRequest narrowed;
  private final Measure measure;
  private final int top;
  private final int[] positions;
  private final List<Listing> lists;

  /** Refuses a name, a value, a pattern or a measure that does not fit the table. */
  public ResolvedView(FinishedTable table, ViewRequest request, ItemChoice items) {
    this.table = table;
    this.request = request;
    counts = table.counts();
    measure = requireNonNull(request.measure());
    top = requireNonNull(request.top());
    ViewSums sums = new ViewSums(table.job(), request.asJob());
    narrowed = sums.narrowed();
    requirePersons();
    positions = positions(items);
    List<ViewSums.Sides> sides = sums.lists();
    lists = sides.stream().map(list -> new Listing(list, sides.size())).toList();
  }

  private void requirePersons() {
    if (measure != Measure.COUNT && holdsDifferences()) {
      throw InputException.ofField(
          "measure", "must be COUNT: the table holds differences, which have no rates.");
    }
    if (measure != Measure.COUNT && !counts.layout().persons()) {
      throw InputException.ofField(
          "measure",
          "%s needs the groups' persons, which this table lacks. %s"
              .formatted(
                  measure,
                  table.job().terms().groups().countsPersons()
                      ? "Ask for a table with persons set to WITH."
                      : "Its study does not count them."));
    }
  }

  private boolean holdsDifferences() {
    return table.job().request().minus() != null;
  }

  /** The places in the table's question of the items that the view takes. */
  private int[] positions(ItemChoice items) {
    IntStream all = IntStream.range(0, counts.layout().items());
    if (ItemChoice.takesAll(narrowed)) {
      return all.toArray();
    }
    BitSet taken = items.taken(narrowed);
    int[] kept = all.filter(position -> taken.get(indexAt(position))).toArray();
    if (kept.length == 0) {
      throw InputException.ofField(
          request.among() == null ? "except" : "among", "leaves none of the table's items.");
    }
    return kept;
  }

  private int indexAt(int position) {
    return table.job().question().item(position);
  }

  public FinishedTable table() {
    return table;
  }

  public ViewRequest request() {
    return request;
  }

  /** What the view asks of the study: its own choices, within those that made the table. */
  public JobRequest asked() {
    JobRequest made = table.job().request();
    JobRequest.Builder asked =
        narrowed.toBuilder()
            .among(request.among() == null ? made.among() : request.among())
            .except(request.except() == null ? made.except() : request.except())
            .minus(request.minus() == null ? made.minus() : request.minus());
    return counts.layout().items() > 0
        ? asked.build()
        : asked.top(0).order(null).counts(true).persons(GroupPersons.ONLY).build();
  }

  /** Every list, the empty ones too. */
  public List<TableView.ViewGroup> groups() {
    return lists.stream().map(Listing::describe).toList();
  }

  /** The rows of all lists. */
  public long size() {
    return lists.stream().mapToLong(list -> list.shown.length).sum();
  }

  /** Some of the rows, list by list. {@code lookUp} is told all their items' indexes at once. */
  public Stream<TableView.ViewRow> rows(
      long offset, int limit, Function<int[], IntFunction<Item>> lookUp) {
    List<Place> places = new ArrayList<>();
    long skip = offset;
    for (Listing list : lists) {
      for (long row = skip; row < list.shown.length && places.size() < limit; row++) {
        places.add(new Place(list, (int) row));
      }
      skip = Math.max(0, skip - list.shown.length);
    }
    IntFunction<Item> items =
        lookUp.apply(
            places.stream().mapToInt(place -> indexAt(place.list.shown[place.row])).toArray());
    return places.stream().map(place -> place.list.row(place.row, items));
  }

  /** One list of the view. */
  private final class Listing {
    private final @Nullable Map<String, String> group;
    private final int[] added;
    private final int[] subtracted;
    private final long persons;
    private final long minusPersons;
    private final Intervals intervals;
    private final int[] shown;

    Listing(ViewSums.Sides sides, int ofLists) {
      group = request.by() == null ? null : sides.group();
      added = sides.added();
      subtracted = sides.subtracted();
      persons = personsIn(added);
      minusPersons = personsIn(subtracted);
      intervals = new Intervals(table.noise(), measure, added.length, subtracted.length);
      shown = top == 0 || positions.length == 0 ? positions : ranked(ofLists);
    }

    private long personsIn(int[] side) {
      return Arrays.stream(side)
          .mapToLong(list -> requireNonNullElse(counts.persons(list), 0L))
          .sum();
    }

    private long sum(int[] side, int position) {
      long sum = 0;
      for (int list : side) {
        sum += counts.count(list, position);
      }
      return sum;
    }

    /** In a comparison, an item's count is that of both sides together. */
    private int[] ranked(int ofLists) {
      long floor =
          Intervals.margin(
              table.noise(), added.length + subtracted.length, (long) ofLists * positions.length);
      PriorityQueue<Entrant> best = new PriorityQueue<>(WORST_FIRST);
      for (int position : positions) {
        long count = sum(added, position);
        long minusCount = sum(subtracted, position);
        if ((holdsDifferences() ? Math.abs(count) : count + minusCount) > floor) {
          best.add(entrant(position, count, minusCount));
          if (best.size() > top) {
            best.remove();
          }
        }
      }
      return best.stream().sorted(WORST_FIRST.reversed()).mapToInt(Entrant::position).toArray();
    }

    /** A ratio stands at the end of its interval that is least in its favour. */
    private Entrant entrant(int position, long count, long minusCount) {
      Bounds bounds = intervals.of(count, persons, minusCount, minusPersons);
      boolean lowest = request.order() == Order.LOWEST;
      double end = lowest ? bounds.high() : bounds.low();
      double key = measure == Measure.RATIO ? end : bounds.value();
      int sign = lowest ? -1 : 1;
      return new Entrant(
          position,
          Double.isNaN(key) ? Double.NEGATIVE_INFINITY : sign * key,
          sign * (count - minusCount));
    }

    TableView.ViewGroup describe() {
      boolean cut = shown.length < Math.min(top, positions.length);
      String what = holdsDifferences() ? "difference" : "count";
      return new TableView.ViewGroup(
          group,
          estimate(persons, added),
          estimate(minusPersons, subtracted),
          shown.length,
          cut ? (shown.length == 0 ? "No item's " : "No further item's ") + what + SHORT : null);
    }

    private @Nullable Estimate estimate(long sum, int[] side) {
      return counts.layout().persons() && side.length > 0
          ? Bounds.count(sum, Intervals.margin(table.noise(), side.length, 1)).estimate()
          : null;
    }

    TableView.ViewRow row(int row, IntFunction<Item> items) {
      int index = indexAt(shown[row]);
      Item item = items.apply(index);
      long count = sum(added, shown[row]);
      long minusCount = sum(subtracted, shown[row]);
      Estimate estimate = intervals.of(count, persons, minusCount, minusPersons).estimate();
      return new TableView.ViewRow(
          top == 0 ? null : row + 1,
          index,
          item.code(),
          item.label(),
          group,
          estimate.value(),
          estimate.low(),
          estimate.high(),
          count,
          subtracted.length == 0 ? null : minusCount);
    }
  }
}
