package dev.hushmax.api.question;

import static java.util.Objects.requireNonNullElse;

import dev.hushmax.api.Groups;
import dev.hushmax.api.InputException;
import dev.hushmax.api.JobRequest;
import dev.hushmax.api.check.Fields;
import dev.hushmax.api.check.GroupNames;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Finds the lists that a job's {@code within}, {@code by} and {@code minus} make. */
public final class GroupChoice {
  /**
   * One list of the answer.
   *
   * @param group its value of each name in {@code by}
   * @param added the groups that it adds up, ascending
   * @param subtracted the groups that it takes from them, ascending
   */
  public record Chosen(Map<String, String> group, List<Integer> added, List<Integer> subtracted) {}

  private final Groups groups;

  /** Each attribute's values, and last the slices. */
  private final Map<String, List<String>> values = new LinkedHashMap<>();

  private final List<String> by;
  private final Map<String, List<String>> within;
  private final Map<String, List<String>> minus;

  private GroupChoice(Groups groups, JobRequest job) {
    this.groups = groups;
    groups.attributes().forEach(attribute -> values.put(attribute.name(), attribute.labels()));
    values.put(GroupNames.PERIOD, groups.slices());
    by = requireNonNullElse(job.by(), List.of());
    within = requireNonNullElse(job.within(), Map.of());
    minus = requireNonNullElse(job.minus(), Map.of());
    checkBy();
    within.forEach((name, named) -> check("within", name, named));
    minus.forEach(this::checkMinus);
  }

  /** The first name in {@code by} varies slowest, and values come in the study's order. */
  public static List<Chosen> lists(Groups groups, JobRequest job) {
    return new GroupChoice(groups, job).lists();
  }

  private void checkBy() {
    Set<String> seen = new HashSet<>();
    for (String name : by) {
      valuesOf("by", name);
      if (name.equals(GroupNames.PERIOD) && groups.periods() == null) {
        throw InputException.ofField("by", "names period, but the study has no periods.");
      }
      if (!seen.add(name)) {
        throw InputException.ofField("by", "names " + name + " twice; keep one.");
      }
    }
  }

  private void check(String field, String name, List<String> named) {
    List<String> known = valuesOf(field, name);
    Set<String> allowed = Set.copyOf(known);
    for (String value : named) {
      if (!allowed.contains(value)) {
        throw InputException.ofField(
            field,
            "gives %s the value %s. Choose from %s."
                .formatted(name, Fields.quote(value), some(known)));
      }
    }
    if (name.equals(GroupNames.PERIOD) && named.size() > 1 && !by.contains(name)) {
      throw InputException.ofField(
          field,
          "would add up %d periods, and one person can be in each. Name one, or all for the whole period, or ask by period."
              .formatted(named.size()));
    }
  }

  private void checkMinus(String name, List<String> named) {
    valuesOf("minus", name);
    if (by.contains(name)) {
      throw InputException.ofField(
          "minus", "names " + name + ", and so does by. Keep it in only one.");
    }
    check("minus", name, named);
    List<String> added = within.get(name);
    if (added == null) {
      throw InputException.ofField(
          "minus",
          "names %1$s, so within must say which values of %1$s to subtract from.".formatted(name));
    }
    if (!Collections.disjoint(added, Set.copyOf(named))) {
      throw InputException.ofField(
          "minus", "and within share a value of " + name + ". Give each its own.");
    }
  }

  private List<String> valuesOf(String field, String name) {
    List<String> known = values.get(name);
    if (known == null) {
      List<String> names =
          values.keySet().stream()
              .filter(own -> groups.periods() != null || !own.equals(GroupNames.PERIOD))
              .toList();
      throw InputException.ofField(
          field,
          "names %s, but the study has %s."
              .formatted(
                  Fields.quote(name),
                  names.isEmpty() ? "no attributes or periods" : "only " + some(names)));
    }
    return known;
  }

  static String some(List<String> names) {
    int last = Math.min(names.size(), 30) - 1;
    String end = last + 1 < names.size() ? names.size() - last + " more" : names.get(last);
    return last == 0 ? end : String.join(", ", names.subList(0, last)) + " and " + end;
  }

  private List<Chosen> lists() {
    Map<String, Set<String>> added = new HashMap<>();
    values.keySet().forEach(name -> added.put(name, Set.copyOf(chosen(name))));
    Map<String, Set<String>> subtracted = new HashMap<>(added);
    minus.forEach((name, named) -> subtracted.put(name, Set.copyOf(named)));

    Map<Map<String, String>, Chosen> lists = new LinkedHashMap<>();
    for (Map<String, String> group : combinations()) {
      lists.put(group, new Chosen(group, new ArrayList<>(), new ArrayList<>()));
    }
    for (int number = 0; number < groups.size(); number++) {
      Map<String, String> own = new HashMap<>(groups.valuesOf(number));
      boolean adds = fits(own, added);
      if (adds || fits(own, subtracted)) {
        own.keySet().retainAll(by);
        Chosen list = Objects.requireNonNull(lists.get(own));
        (adds ? list.added() : list.subtracted()).add(number);
      }
    }
    return List.copyOf(lists.values());
  }

  private static boolean fits(Map<String, String> group, Map<String, Set<String>> choice) {
    return group.entrySet().stream()
        .allMatch(
            value -> Objects.requireNonNull(choice.get(value.getKey())).contains(value.getValue()));
  }

  /** The values of one name that the job adds up or lists. */
  private List<String> chosen(String name) {
    List<String> all = Objects.requireNonNull(values.get(name));
    List<String> named = within.get(name);
    if (named != null) {
      return all.stream().filter(Set.copyOf(named)::contains).toList();
    }
    if (name.equals(GroupNames.PERIOD)) {
      return by.contains(name) ? all.subList(1, all.size()) : all.subList(0, 1);
    }
    return all;
  }

  private List<Map<String, String>> combinations() {
    List<Map<String, String>> combinations = List.of(Map.of());
    for (String name : by) {
      List<String> choices = chosen(name);
      List<Map<String, String>> longer = new ArrayList<>();
      for (Map<String, String> start : combinations) {
        for (String value : choices) {
          Map<String, String> group = new LinkedHashMap<>(start);
          group.put(name, value);
          longer.add(Collections.unmodifiableMap(group));
        }
      }
      combinations = longer;
    }
    return combinations;
  }
}
