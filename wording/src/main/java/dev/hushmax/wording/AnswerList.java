package dev.hushmax.wording;

import static java.util.Objects.requireNonNullElse;

import dev.hushmax.api.Job;
import dev.hushmax.api.JobRequest;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One list of a job's answer, as a display shows it.
 *
 * @param group its value of each name in {@code by}, in that order
 * @param cutShort whether {@code minCount} ended it before it had {@code top} items
 */
public record AnswerList(
    Map<String, String> group,
    @Nullable Long persons,
    List<Job.RankedItem> items,
    boolean cutShort) {

  /** Every list in order, the empty ones too. */
  public static List<AnswerList> of(JobRequest asked, Job.Result result) {
    Map<Map<String, String>, List<Job.RankedItem>> items = new LinkedHashMap<>();
    Map<Map<String, String>, @Nullable Long> persons = new HashMap<>();
    for (Job.ListedGroup listed : requireNonNullElse(result.groups(), List.<Job.ListedGroup>of())) {
      Map<String, String> group = inOrder(asked, listed.group());
      items.put(group, new ArrayList<>());
      persons.put(group, listed.persons());
    }
    for (Job.RankedItem item : result.items()) {
      items.computeIfAbsent(inOrder(asked, item.group()), group -> new ArrayList<>()).add(item);
    }
    if (items.isEmpty()) {
      items.put(Map.of(), List.of());
    }
    int top = requireNonNullElse(asked.top(), 1);
    List<AnswerList> lists = new ArrayList<>();
    items.forEach(
        (group, ranked) ->
            lists.add(new AnswerList(group, persons.get(group), ranked, ranked.size() < top)));
    return lists;
  }

  private static Map<String, String> inOrder(
      JobRequest asked, @Nullable Map<String, String> group) {
    Map<String, String> ordered = new LinkedHashMap<>();
    for (String name : requireNonNullElse(asked.by(), List.<String>of())) {
      ordered.put(name, group == null ? "" : group.getOrDefault(name, ""));
    }
    return ordered;
  }

  /** Such as "sex = female, age = 65..". Empty if the job has one list. */
  public String name() {
    return name(group);
  }

  /** The name of the list with these values. */
  public static String name(Map<String, String> group) {
    List<String> parts = new ArrayList<>();
    group.forEach((name, value) -> parts.add(name + " = " + value));
    return String.join(", ", parts);
  }
}
