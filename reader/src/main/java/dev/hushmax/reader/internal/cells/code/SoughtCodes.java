package dev.hushmax.reader.internal.cells.code;

import dev.hushmax.api.Item;
import dev.hushmax.api.ItemList;
import dev.hushmax.api.Match;
import dev.hushmax.api.check.CodeSystem;
import dev.hushmax.api.typed.SoughtPattern;
import dev.hushmax.client.file.CountingRules;
import dev.hushmax.client.file.ReadOptions;
import dev.hushmax.reader.internal.cells.code.ItemFinder.Context;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Finds the codes of a study's cohort and attributes. Each set reads a cell as if it were the only
 * item, so neither the list nor another set can take a code from it.
 */
final class SoughtCodes {
  private final List<Seeker> seekers = new ArrayList<>();
  private final SystemFit list;

  /** The systems that some set may be of. */
  private final Set<CodeSystem> systems = EnumSet.noneOf(CodeSystem.class);

  /** Those of a set's patterns that are of one system. */
  private record Seeker(int set, ItemFinder finder, CodeDoubts doubts) {
    boolean finds(String cell, boolean numeric, Context context) {
      return numeric
          ? finder.ofNumber(cell, context).isListed()
          : new CodeCell(cell, finder::isWholeCode)
              .codes().stream().anyMatch(text -> finder.ofText(text, context).isListed());
    }
  }

  SoughtCodes(CountingRules rules, ReadOptions options, SystemFit list) {
    this.list = list;
    List<List<String>> sets = rules.groups().soughtSets();
    for (int set = 0; set < sets.size(); set++) {
      Map<Optional<CodeSystem>, List<String>> bySystem = new LinkedHashMap<>();
      for (String written : sets.get(set)) {
        SoughtPattern pattern = SoughtPattern.of(written);
        systems.addAll(pattern.systems());
        bySystem
            .computeIfAbsent(Optional.ofNullable(pattern.system()), first -> new ArrayList<>())
            .add(pattern.text());
      }
      for (Map.Entry<Optional<CodeSystem>, List<String>> part : bySystem.entrySet()) {
        CodeSystem system = part.getKey().orElse(null);
        List<String> texts = part.getValue();
        // A list has at least two items.
        ItemList items =
            ItemList.of(
                List.of(new Item("(set)", "", texts), new Item("(part)", "", texts.subList(0, 1))));
        ItemFinder finder =
            new ItemFinder(
                items,
                system != null && system.isFlat() ? Match.EXACT : rules.match(),
                options,
                system == null ? list.patterns() : List.of(),
                system);
        seekers.add(new Seeker(set, finder, new CodeDoubts(finder, options)));
      }
    }
  }

  /** The cell's codes, with what the sets make of it. Refuses what {@link CodeDoubts} does. */
  List<Code> mark(List<Code> codes, String cell, boolean numeric, Context context, long row) {
    if (seekers.isEmpty() || codes.isEmpty() || context.namesItems()) {
      return codes;
    }
    int sets = 0;
    for (Seeker seeker : seekers) {
      seeker.doubts().see(cell, context.origin(), numeric, row);
      sets |= seeker.finds(cell, numeric, context) ? 1 << seeker.set() : 0;
    }
    Code first = codes.get(0);
    Set<CodeSystem> own = first.origin.of(Marks.strip(first.text));
    boolean aside = list.listed(own).isEmpty() && !Collections.disjoint(own, systems);
    if (sets == 0 && !aside) {
      return codes;
    }
    List<Code> marked = new ArrayList<>(codes);
    marked.set(0, new Code.Sought(first, sets, aside));
    return List.copyOf(marked);
  }
}
