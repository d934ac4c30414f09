package dev.hushmax.api.question;

import static java.util.Objects.requireNonNullElse;

import dev.hushmax.api.Groups;
import dev.hushmax.api.InputException;
import dev.hushmax.api.JobRequest;
import dev.hushmax.api.check.Fields;
import dev.hushmax.api.check.GroupNames;
import dev.hushmax.protocol.Question;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Finds which of a table's lists each list of a view adds up. A view chooses the study's groups as
 * a job does, so it follows the same rules, and then takes the lists that hold those groups.
 */
final class ViewSums {
  /** The table's lists on each side of one list of the view. */
  @SuppressWarnings("ArrayRecordComponent")
  record Sides(Map<String, String> group, int[] added, int[] subtracted) {}

  private final ResolvedJob table;
  private final JobRequest view;
  private final List<String> names;

  ViewSums(ResolvedJob table, JobRequest view) {
    this.table = table;
    this.view = view;
    names = requireNonNullElse(table.request().by(), List.of());
    requireNames("by", requireNonNullElse(view.by(), List.of()));
    requireValues("within", requireNonNullElse(view.within(), Map.of()));
    requireValues("minus", requireNonNullElse(view.minus(), Map.of()));
    if (view.minus() != null && table.request().minus() != null) {
      throw InputException.ofField("minus", "cannot be used: the table holds differences already.");
    }
  }

  private void requireNames(String field, Collection<String> named) {
    for (String name : named) {
      if (!names.contains(name)) {
        throw InputException.ofField(
            field,
            "names %s, but the table is %s. Ask for a table by that name."
                .formatted(
                    Fields.quote(name),
                    names.isEmpty()
                        ? "not broken down"
                        : "broken down only by " + String.join(", ", names)));
      }
    }
  }

  private void requireValues(String field, Map<String, List<String>> choice) {
    requireNames(field, choice.keySet());
    choice.forEach(
        (name, values) -> {
          List<String> known = valuesOf(name);
          for (String value : values) {
            if (!known.contains(value)) {
              throw InputException.ofField(
                  field,
                  "gives %s the value %s, but the table has only %s."
                      .formatted(name, Fields.quote(value), GroupChoice.some(known)));
            }
          }
        });
  }

  private List<String> valuesOf(String name) {
    Groups groups = table.terms().groups();
    return table.question().lists().stream()
        .map(list -> groups.valuesOf(list.added().get(0)).getOrDefault(name, ""))
        .distinct()
        .toList();
  }

  /** The view with the table's own {@code within}, for the names that it leaves open. */
  JobRequest narrowed() {
    Map<String, List<String>> within =
        new HashMap<>(requireNonNullElse(table.request().within(), Map.of()));
    Map<String, List<String>> own = requireNonNullElse(view.within(), Map.of());
    boolean listed = view.by() != null && view.by().contains(GroupNames.PERIOD);
    Set<String> compared = view.minus() == null ? Set.of() : view.minus().keySet();
    // A comparison names both of its sides itself.
    within.keySet().removeAll(compared);
    if (names.contains(GroupNames.PERIOD)
        && !own.containsKey(GroupNames.PERIOD)
        && !compared.contains(GroupNames.PERIOD)) {
      List<String> slices = valuesOf(GroupNames.PERIOD);
      List<String> parts = slices.stream().filter(slice -> !slice.equals(GroupNames.ALL)).toList();
      if (parts.size() < slices.size()) {
        within.put(GroupNames.PERIOD, listed && !parts.isEmpty() ? parts : List.of(GroupNames.ALL));
      } else if (!listed && slices.size() == 1) {
        within.put(GroupNames.PERIOD, slices);
      } else if (!listed) {
        throw InputException.ofField(
            "by",
            "must name period, or within must choose one: the table has %d periods, which cannot be added up, since one person can be in each."
                .formatted(slices.size()));
      }
    }
    within.putAll(own);
    return view.toBuilder().within(within).build();
  }

  List<Sides> lists() {
    Groups groups = table.terms().groups();
    int[] listOf = new int[groups.size()];
    List<Question.Sum> held = table.question().lists();
    Arrays.fill(listOf, -1);
    for (int list = 0; list < held.size(); list++) {
      for (int group : held.get(list).added()) {
        listOf[group] = list;
      }
    }
    return GroupChoice.lists(groups, narrowed()).stream()
        .map(
            list ->
                new Sides(
                    list.group(),
                    holding(list.added(), listOf),
                    holding(list.subtracted(), listOf)))
        .toList();
  }

  private static int[] holding(List<Integer> groups, int[] listOf) {
    return groups.stream().mapToInt(group -> listOf[group]).distinct().toArray();
  }
}
