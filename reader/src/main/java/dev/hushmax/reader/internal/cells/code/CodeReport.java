package dev.hushmax.reader.internal.cells.code;

import dev.hushmax.api.Item;
import dev.hushmax.api.ItemList;
import dev.hushmax.api.Match;
import dev.hushmax.api.check.CodePattern;
import dev.hushmax.api.check.Fields;
import dev.hushmax.api.typed.WrittenPatterns;
import dev.hushmax.client.file.CountingRules;
import dev.hushmax.tables.Cells;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Remembers which codes went where, and says what is doubtful about that. */
public final class CodeReport {
  private static final int UNKNOWN_SHOWN = 20;
  private static final int SYSTEMS_SHOWN = 5;

  private enum Doubt {
    SEVERAL,
    LABELLED,
    PASSED_OVER,
    FOREIGN
  }

  private final ItemList items;
  private final Match match;
  private final ItemFinder finder;
  private final Map<String, Long> unknown = new HashMap<>();
  private final Map<String, Origin> origins = new HashMap<>();
  private final Map<Integer, Set<String>> taken = new TreeMap<>();
  private final Map<Doubt, String> doubts = new EnumMap<>(Doubt.class);
  private final Map<Object, Origin> systems = new LinkedHashMap<>();
  private int takenCodes;

  CodeReport(CountingRules rules, ItemFinder finder) {
    items = rules.items();
    match = rules.match();
    this.finder = finder;
  }

  void noteCell(String cell, CodeCell parts, List<Code> codes) {
    if (codes.size() > 1) {
      doubt(Doubt.SEVERAL, "Cells such as %s were read as several codes.", cell);
    } else if (parts.isLabelled() && !codes.isEmpty() && codes.get(0).isListed()) {
      doubt(Doubt.LABELLED, "Cells such as %s were read as a code with its label.", cell);
    }
    if (parts.passedOver() != null) {
      doubt(
          Doubt.PASSED_OVER,
          "Cells such as %s hold a listed code amid words, which was not counted. If it is meant as a code, set it apart by a semicolon.",
          cell);
    }
  }

  /** Notes that a code was counted. */
  public void noteCounted(Code code) {
    if (code.noted) {
      return;
    }
    code.noted = true;
    for (int item : code.items) {
      if (takenCodes < Codes.MAX_REMEMBERED
          && (match == Match.PREFIX || items.item(item).codes() != null)) {
        takenCodes += taken.computeIfAbsent(item, key -> new TreeSet<>()).add(code.text) ? 1 : 0;
      }
    }
    Origin origin = code.origin;
    if (!origin.name().isEmpty() && systems.size() < SYSTEMS_SHOWN) {
      // ICD10 and ICD10CM are one system.
      systems.putIfAbsent(origin.systems().isEmpty() ? origin.name() : origin.systems(), origin);
    }
  }

  /** Notes that a code is not on the list. */
  public void noteUnknown(Code code) {
    if (code.foreign) {
      doubt(
          Doubt.FOREIGN,
          "Codes such as %s fit an item but are of another code system, and were left out. If the list is of their system, give --loose-codes.",
          code.text);
    }
    if (unknown.size() < Codes.MAX_REMEMBERED || unknown.containsKey(code.text)) {
      if (unknown.merge(code.text, 1L, Long::sum) == 1) {
        origins.put(code.text, code.origin);
      }
    }
  }

  public Map<String, Long> commonestUnknown() {
    Map<String, Long> commonest = new LinkedHashMap<>();
    unknownByFrequency()
        .limit(UNKNOWN_SHOWN)
        .forEach(code -> commonest.put(code, unknown.getOrDefault(code, 0L)));
    return Collections.unmodifiableMap(commonest);
  }

  /** Each prefix or set with the codes that it took. */
  public Map<String, List<String>> taken() {
    Map<String, List<String>> byItem = new LinkedHashMap<>();
    taken.forEach((item, codes) -> byItem.put(items.item(item).code(), List.copyOf(codes)));
    return Collections.unmodifiableMap(byItem);
  }

  /** How cells were read, and why codes that were left out may belong to an item after all. */
  public List<String> hints(boolean ofCounts) {
    List<String> hints = new ArrayList<>(doubts.values());
    List<String> left = unknownByFrequency().toList();
    CodeIndex index = finder.index();
    BiConsumer<Predicate<String>, String> hint =
        (applies, advice) -> {
          List<String> codes = left.stream().filter(applies).toList();
          if (!codes.isEmpty()) {
            hints.add(
                "Some codes that were left out (%d, such as %s) %s"
                    .formatted(codes.size(), Fields.quote(codes.get(0)), advice));
          }
        };
    if (match == Match.EXACT && items.isListed()) {
      hint.accept(
          code ->
              Cells.hasDigit(code)
                  && index.find(code, Match.EXACT, Leniency.ALL) < 0
                  && finder.startsWithItem(code, origins.getOrDefault(code, Origin.UNSTATED)),
          "start with a listed code. A study with match PREFIX (--match PREFIX) would count them.");
    }
    hint.accept(
        code -> index.find(code, match, Leniency.CAREFUL) == CodeIndex.SEVERAL,
        "fit several items once case, spaces and dots are ignored. Spell them as the list does.");
    hint.accept(
        code ->
            (index.find(code, match, Leniency.ALL) >= 0
                    && index.find(code, match, Leniency.CAREFUL) == CodeIndex.NONE
                    && !index.looksMangled(code, match))
                || (finder.isMember(code, Leniency.ALL)
                    && !finder.isMember(code, Leniency.CAREFUL)),
        "differ from listed ones in case or by a dot, as two codes can. If they are the same, give --loose-codes.");
    hint.accept(
        code -> index.looksMangled(code, match),
        "look like listed codes whose zeros or last digits a spreadsheet has changed. Keep the code column as text.");
    hint.accept(
        code -> ofCounts && finder.isMember(code, Leniency.CAREFUL),
        "belong to an item's set. Their counts cannot be added, as a person may have several: give the item's own count, or the records.");
    List<CodePattern> literal = patternsTakenLiterally();
    hint.accept(
        code ->
            literal.stream().anyMatch(pattern -> pattern.on(CodePattern.Scale.NUMBERS).test(code)),
        "fall under an item that looks like a range or a wildcard, but that the terms hold as one code. Tell the study's organiser.");
    return hints;
  }

  /** Whether codes of several systems were counted alike. */
  public List<String> systemWarnings() {
    if (systems.size() < 2) {
      return List.of();
    }
    List<Origin> origins = List.copyOf(systems.values());
    Origin first = origins.get(0);
    return List.of(
        "Codes of several systems were counted (%s), and one code can mean different things in each. If the list is of one, %s."
            .formatted(
                origins.stream()
                    .map(one -> Fields.quote(one.name()))
                    .collect(Collectors.joining(", ")),
                first.column().isEmpty()
                    ? "export only its codes"
                    : "choose it, as with --where "
                        + Fields.quote(first.column() + "=" + first.name())));
  }

  private List<CodePattern> patternsTakenLiterally() {
    return (unknown.isEmpty() ? List.<Item>of() : items.listed())
        .stream()
            .filter(item -> item.codes() == null)
            .flatMap(item -> Stream.ofNullable(WrittenPatterns.ofCode(item.code())))
            .limit(UNKNOWN_SHOWN)
            .map(text -> CodePattern.parse("code", text))
            .toList();
  }

  private void doubt(Doubt kind, String sentence, String example) {
    doubts.computeIfAbsent(kind, first -> sentence.formatted(Fields.quote(example)));
  }

  private Stream<String> unknownByFrequency() {
    return unknown.entrySet().stream()
        .sorted(
            Map.Entry.<String, Long>comparingByValue()
                .reversed()
                .thenComparing(Map.Entry.comparingByKey()))
        .map(Map.Entry::getKey);
  }
}
