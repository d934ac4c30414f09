package dev.hushmax.coordinator.internal.console;

import dev.hushmax.api.Limits;
import dev.hushmax.api.check.Fields;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** What is typed into a search box. Every word must be found, in any order and any case. */
record SearchWords(List<String> words) {
  static SearchWords of(String search) {
    String text = Fields.text("search", search, Limits.MAX_NAME_LENGTH);
    return new SearchWords(
        Stream.of(text.split("\\s+")).filter(word -> !word.isEmpty()).distinct().toList());
  }

  boolean areAllIn(String text) {
    String lower = text.toLowerCase(Locale.ROOT);
    return words.stream().allMatch(word -> lower.contains(word.toLowerCase(Locale.ROOT)));
  }
}
